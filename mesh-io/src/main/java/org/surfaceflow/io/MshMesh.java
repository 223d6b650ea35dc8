package org.surfaceflow.io;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;

/** Gathers the nodes and elements of a Gmsh file, which read the same in every version. */
final class MshMesh {
    private final Numbers numbers;
    private final NumberType tagType;
    private final PolygonSoup soup = new PolygonSoup();
    private final NodeTags tags = new NodeTags();
    private final VolumeSkin skin = new VolumeSkin();
    private final BitSet cornersOfCells = new BitSet();

    /** Face after face: the number of corners, then the corners. */
    private final IntStream.Builder faces = IntStream.builder();

    private int[] nodes = new int[MshElementType.MAX_NODES];
    private int[] previousNodes = new int[MshElementType.MAX_NODES];
    private int previousCorners;
    private long nodeCount;
    private long triangleCount;
    private boolean curved;

    MshMesh(Numbers numbers, NumberType tagType) {
        this.numbers = numbers;
        this.tagType = tagType;
    }

    void readNodeTag() throws IOException {
        long tag = numbers.natural(tagType, "a node tag");
        MeshLimits.vertices(++nodeCount, numbers.line());
        if (!tags.add(tag)) {
            throw numbers.error("node " + tag + " is defined twice");
        }
    }

    void readPosition() throws IOException {
        NumberType type = NumberType.FLOAT64;
        soup.addVertex(numbers.coordinate(type), numbers.coordinate(type), numbers.coordinate(type));
    }

    void readElementNodes(MshElementType type) throws IOException {
        for (int i = 0; i < type.nodes(); i++) {
            long tag = numbers.natural(tagType, "a node tag");
            nodes[i] = tags.numberOf(tag);
            if (nodes[i] == NodeTags.UNKNOWN) {
                throw numbers.error("an element uses node " + tag + ", which no earlier $Nodes section defines");
            }
        }
        // Version 2 repeats an element for each physical group that it is in.
        if (type.corners() > 0 && !Arrays.equals(nodes, 0, type.corners(), previousNodes, 0, previousCorners)) {
            add(type);
            int[] spare = previousNodes;
            previousNodes = nodes;
            nodes = spare;
            previousCorners = type.corners();
        }
    }

    private void add(MshElementType type) throws SyntaxException {
        VolumeSkin.Shape shape = type.shape();
        if (shape == null) {
            curved |= type.nodes() > type.corners();
            triangleCount = MeshLimits.triangles(triangleCount + type.corners() - 2, numbers.line());
            faces.add(type.corners());
            for (int corner = 0; corner < type.corners(); corner++) {
                faces.add(nodes[corner]);
            }
        } else {
            skin.add(shape, nodes);
            for (int corner = 0; corner < type.corners(); corner++) {
                cornersOfCells.set(nodes[corner]);
            }
        }
    }

    /** Returns the skin of the cells, and the faces that do not merely label a part of the volume. */
    PolygonSoup finish() throws SyntaxException {
        if (skin.isEmpty() && triangleCount == 0) {
            throw new SyntaxException(
                    SyntaxException.NO_LINE,
                    "the file has no faces or volume cells; mesh it in 2D, and put the surface in a physical group");
        }
        skin.addTo(soup);
        for (PrimitiveIterator.OfInt next = faces.build().iterator(); next.hasNext(); ) {
            int corners = next.nextInt();
            boolean onVolume = true;
            for (int corner = 0; corner < corners; corner++) {
                nodes[corner] = next.nextInt();
                onVolume &= cornersOfCells.get(nodes[corner]);
            }
            if (!onVolume) {
                for (int corner = 0; corner < corners; corner++) {
                    soup.addCorner(nodes[corner]);
                }
                soup.endPolygon();
            }
        }
        if (curved || !skin.isEmpty()) {
            soup.dropUnusedVertices();
        }
        return soup;
    }
}
