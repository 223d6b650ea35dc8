package org.surfaceflow.io.format;

import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.SurfaceField.Role;
import org.surfaceflow.geometry.SurfaceField.Storage;
import org.surfaceflow.geometry.fields.Channels;
import org.surfaceflow.geometry.fields.Colours;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.io.data.Column;
import org.surfaceflow.io.data.FileData;

/**
 * The two spare bytes of a binary STL's facets. Programs keep a colour of 15 bits there, in one of two ways, or a number
 * of their own.
 */
public enum StlColours {
    /** Red is lowest. A facet with the top bit has the colour that follows {@link #MARK} in the header. */
    MAGICS,
    /** Blue is lowest, and only a facet with the top bit has a colour. */
    VISCAM;

    public static final String MARK = "COLOR=";
    private static final int TOP_BIT = 0x8000;
    private static final int FULL = 31;

    /** Turns the facets' spare bytes into fields. */
    static void read(byte[] header, char[] spare, FileData data) {
        int mark = new String(header, StandardCharsets.ISO_8859_1).indexOf(MARK);
        IntSummaryStatistics range = CharBuffer.wrap(spare).chars().summaryStatistics();
        if (mark >= 0 && mark + MARK.length() + 3 <= header.length) {
            MAGICS.read(spare, Arrays.copyOfRange(header, mark + MARK.length(), header.length), data);
        } else if (range.getMax() >= TOP_BIT) {
            VISCAM.read(spare, new byte[] {-1, -1, -1}, data);
            data.setText(FieldNames.LAYOUT, VISCAM.name());
        } else if (range.getMin() < range.getMax()) {
            Column numbers = data.column(FieldNames.STL_ATTRIBUTE, Place.TRIANGLE, 1, Storage.UNSIGNED_SHORT);
            IntStream.range(0, spare.length).forEach(facet -> numbers.set(facet, 0, spare[facet]));
        }
    }

    private void read(char[] spare, byte[] usual, FileData data) {
        for (int channel = 0; channel < 3; channel++) {
            Column levels = data.column(Channels.names(Role.COLOUR).get(channel), Place.TRIANGLE, 1, Storage.BYTE);
            for (int facet = 0; facet < spare.length; facet++) {
                boolean own = (spare[facet] >= TOP_BIT) == (this == VISCAM);
                int level = (spare[facet] >> shift(channel)) & FULL;
                levels.set(facet, 0, own ? asByte(level) : Byte.toUnsignedInt(usual[channel]));
            }
        }
    }

    /** Returns a facet's spare bytes. The header has the first facet's colour, for where 15 bits would change that. */
    public int pack(Colours colours, int facet) {
        int bits = this == VISCAM ? TOP_BIT : 0;
        boolean usual = true;
        boolean exact = true;
        for (int channel = 0; channel < 3; channel++) {
            int level = colours.level(facet, channel);
            int coarse = Math.round(level * FULL / 255f);
            bits |= coarse << shift(channel);
            usual &= level == colours.level(0, channel);
            exact &= level == asByte(coarse);
        }
        return usual && !exact ? bits | TOP_BIT : bits;
    }

    private static int asByte(int level) {
        return Math.round(255f * level / FULL);
    }

    private int shift(int channel) {
        return 5 * (this == MAGICS ? channel : 2 - channel);
    }
}
