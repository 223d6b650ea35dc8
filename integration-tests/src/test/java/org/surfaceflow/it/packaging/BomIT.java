package org.surfaceflow.it.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import javax.xml.xpath.XPathNodes;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;

class BomIT {
    @Test
    void listsExactlyThePublishedJars() throws Exception {
        List<String> published = new ArrayList<>();
        for (String module : texts(".", "modules/module")) {
            if (texts(module, "packaging").isEmpty()
                    && texts(module, "properties/maven.install.skip").isEmpty()) {
                published.addAll(texts(module, "artifactId"));
            }
        }
        assertThat(listed()).contains("simulation").containsExactlyInAnyOrderElementsOf(published);
    }

    static List<String> listed() throws Exception {
        return texts("tooling/bom", "dependencyManagement/dependencies/dependency/artifactId");
    }

    /** Returns the texts at a path below the root of a module's pom. */
    private static List<String> texts(String module, String path) throws XPathExpressionException {
        String inAnyNamespace = ("project/" + path).replaceAll("([^/]+)", "*[local-name()='$1']");
        InputSource pom = new InputSource(
                BuiltJar.CHECKOUT.resolve(module).resolve("pom.xml").toUri().toString());
        List<String> texts = new ArrayList<>();
        XPathFactory.newInstance()
                .newXPath()
                .evaluateExpression(inAnyNamespace, pom, XPathNodes.class)
                .forEach(node -> texts.add(node.getTextContent()));
        return texts;
    }
}
