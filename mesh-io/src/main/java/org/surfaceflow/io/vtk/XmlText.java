package org.surfaceflow.io.vtk;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps any text plain text inside a double-quoted XML attribute. */
public final class XmlText {
    private XmlText() {}

    /** Characters that XML cannot hold become U+FFFD. */
    public static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
            int c = text.codePointAt(i);
            switch (c) {
                case '&' -> escaped.append("&amp;");
                case '<' -> escaped.append("&lt;");
                case '>' -> escaped.append("&gt;");
                case '"' -> escaped.append("&quot;");
                case '\t', '\n', '\r' -> escaped.append("&#").append(c).append(';');
                default -> escaped.appendCodePoint(isAllowed(c) ? c : 0xFFFD);
            }
        }
        return escaped.toString();
    }

    /** Replaces XML's own entities and its numbers of characters. */
    static String unescape(String escaped) {
        return escaped.indexOf('&') < 0
                ? escaped
                : Pattern.compile("&(lt|gt|quot|apos|amp|#\\d{1,6}|#x\\p{XDigit}{1,5});")
                        .matcher(escaped)
                        .replaceAll(entity -> Matcher.quoteReplacement(
                                switch (entity.group(1)) {
                                    case "lt" -> "<";
                                    case "gt" -> ">";
                                    case "quot" -> "\"";
                                    case "apos" -> "'";
                                    case "amp" -> "&";
                                    default -> character(entity.group(1).substring(1));
                                }));
    }

    private static String character(String number) {
        return Character.toString(
                number.startsWith("x") ? Integer.parseInt(number.substring(1), 16) : Integer.parseInt(number));
    }

    private static boolean isAllowed(int c) {
        return (c >= ' ' && c < 0xD800) || (c >= 0xE000 && c <= 0xFFFD) || c >= 0x10000;
    }
}
