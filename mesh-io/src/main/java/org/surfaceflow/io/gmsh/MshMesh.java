package org.surfaceflow.io.gmsh;

import java.io.IOException;
import java.util.List;
import org.surfaceflow.geometry.SurfaceField.Storage;
import org.surfaceflow.io.data.Column;
import org.surfaceflow.io.data.FileData;
import org.surfaceflow.io.format.PolygonSoup;
import org.surfaceflow.io.input.NumberType;
import org.surfaceflow.io.input.Numbers;
import org.surfaceflow.io.input.SyntaxException;
import org.surfaceflow.io.input.Tokenizer;
import org.surfaceflow.io.repair.VertexListing;
import org.surfaceflow.io.repair.volume.CellShape;

/** Gathers the nodes and elements of a Gmsh file, which read the same in every version. */
final class MshMesh {
    private final Numbers numbers;
    private final NumberType tagType;
    private final PolygonSoup soup;
    final MshGroups groups;
    private final NodeTags tags = new NodeTags();
    private final NodeTags elementTags = new NodeTags();
    private int elements;
    private final int[] nodes = new int[MshElementType.MAX_NODES];

    MshMesh(Numbers numbers, NumberType tagType) {
        this.numbers = numbers;
        this.tagType = tagType;
        soup = new PolygonSoup(numbers);
        groups = new MshGroups(soup.data());
    }

    void readNodeTag() throws IOException {
        long tag = numbers.natural(tagType, "a node tag");
        if (!tags.add(tag)) {
            throw numbers.error("node " + tag + " is defined twice");
        }
    }

    void readPosition() throws IOException {
        NumberType type = NumberType.FLOAT64;
        soup.addVertex(numbers.coordinate(type), numbers.coordinate(type), numbers.coordinate(type));
    }

    /** The entity is the piece of the geometry that the element belongs to. */
    void readElementNodes(long elementTag, MshElementType type, List<Long> physical, long entity) throws IOException {
        elementTags.add(elementTag);
        soup.startCell(elements);
        if (type.corners() > 0) {
            groups.add(elements, type.shape() != null, physical, entity);
        } else {
            soup.skipCurves(1);
        }
        elements++;
        for (int i = 0; i < type.nodes(); i++) {
            long tag = numbers.natural(tagType, "a node tag");
            nodes[i] = tags.numberOf(tag);
            if (nodes[i] == NodeTags.UNKNOWN) {
                throw numbers.error("an element uses node " + tag + ", which no earlier $Nodes section defines");
            }
        }
        CellShape shape = type.shape();
        if (shape != null) {
            soup.addCell(shape, (int) entity & Integer.MAX_VALUE, nodes, type.nodes());
        } else if (type.corners() > 0) {
            addFace(type);
        }
    }

    void skipGhostNodes(MshElementType type) throws IOException {
        numbers.skip(type.nodes(), tagType);
        soup.skipGhostCell();
    }

    private void addFace(MshElementType type) throws SyntaxException {
        if (type.nodes() > type.corners()) {
            soup.setListing(VertexListing.WITH_INNER_NODES);
        }
        for (int corner = 0; corner < type.corners(); corner++) {
            soup.addCorner(nodes[corner]);
        }
        soup.endPolygon();
    }

    FileData data() {
        return soup.data();
    }

    /** Reads the records of $NodeData or $ElementData. Only a decimal point tells that whole numbers are no labels. */
    void readValues(Column column, boolean onNodes, long count, int components) throws IOException {
        boolean real = false;
        for (long left = count; left > 0; left--) {
            int item = (onNodes ? tags : elementTags).numberOf(numbers.integer(NumberType.INT32, "a tag"));
            for (int component = 0; component < components; component++) {
                double value = numbers.value(NumberType.FLOAT64);
                real = real
                        || (numbers instanceof Tokenizer text
                                && text.token().toString().contains("."));
                if (item != NodeTags.UNKNOWN) {
                    column.set(item, component, value);
                }
            }
        }
        if (real) {
            column.storeAs(Storage.DOUBLE);
        }
    }

    PolygonSoup finish(boolean repeatsElements) throws SyntaxException {
        if (soup.isEmpty()) {
            throw new SyntaxException(
                    "the file has no faces or volume cells; mesh it in 2D, and put the surface in a physical group");
        }
        if (repeatsElements) {
            groups.joinRepeats(soup);
        }
        groups.finish();
        return soup;
    }
}
