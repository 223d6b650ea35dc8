package org.surfaceflow.io.gmsh;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.surfaceflow.io.format.MeshLimits;
import org.surfaceflow.io.format.PolygonSoup;
import org.surfaceflow.io.input.BinaryNumbers;
import org.surfaceflow.io.input.ByteInput;
import org.surfaceflow.io.input.NumberType;
import org.surfaceflow.io.input.Numbers;
import org.surfaceflow.io.input.SyntaxException;
import org.surfaceflow.io.input.TextNumbers;
import org.surfaceflow.io.input.Token;
import org.surfaceflow.io.input.Tokenizer;

/** Walks the sections of a Gmsh file, in the layout of version 2 or 4.1. */
final class MshParser {
    private final Tokenizer tokens;
    private final ByteInput in;
    private Numbers numbers;
    private boolean binary;

    /** Version 4.1 groups nodes and elements in blocks, one for each geometric entity. */
    private boolean inBlocks;

    private NumberType tagType = NumberType.INT32;

    /** The entities whose elements are copies of another partition's. They have the model's highest dimension. */
    private final Set<Long> ghostEntities = new HashSet<>();

    private long ghostDimension;

    MshParser(ByteInput in) throws IOException {
        this.in = in;
        tokens = new Tokenizer(in);
        numbers = new TextNumbers(tokens);
    }

    PolygonSoup parse() throws IOException {
        Token token = tokens.token();
        while (tokens.nextLine() && token.is("$comments")) {
            skipSection();
        }
        readFormat();
        MshMesh mesh = new MshMesh(numbers, tagType);
        while (tokens.nextLine()) {
            if (token.is("$nodes")) {
                readNodes(mesh, false);
                expectEnd("$EndNodes");
            } else if (token.is("$parametricnodes")) {
                readNodes(mesh, true);
                expectEnd("$EndParametricNodes");
            } else if (token.is("$elements")) {
                readElements(mesh);
                expectEnd("$EndElements");
            } else if (inBlocks && token.is("$partitionedentities")) {
                readGhostEntities();
                skipTo("$EndPartitionedEntities");
            } else if (token.startsWith("$")) {
                skipSection();
            } else {
                throw token.unexpected("a section, such as $Nodes,");
            }
        }
        return mesh.finish();
    }

    private void readFormat() throws IOException {
        Token token = tokens.token();
        if (!token.is("$meshformat") || !tokens.nextWord()) {
            throw token.unexpected("$MeshFormat, which begins a Gmsh file of version 2.2 or 4.1,");
        }
        double version = token.asCoordinate();
        inBlocks = version == 4.1;
        if (!inBlocks && (version < 2 || version >= 3)) {
            throw token.error("MSH version " + version + " cannot be read; save the mesh as version 2.2 or 4.1");
        }
        int fileType = tokens.require("the file type").asInt("the file type");
        binary = fileType == 1;
        if (fileType != 0 && !binary) {
            throw token.unexpected("file type 0 in a text file, or 1 in a binary one,");
        }
        int dataSize = tokens.require("the data size").asInt("the data size");
        if (binary) {
            if (dataSize != 8 && !(inBlocks && dataSize == 4)) {
                throw token.unexpected("the data size 8");
            }
            tagType = inBlocks && dataSize == 8 ? NumberType.INT64 : NumberType.UINT32;
            numbers = new BinaryNumbers(in, readByteOrder());
        }
        expectEnd("$EndMeshFormat");
    }

    private ByteOrder readByteOrder() throws IOException {
        in.startBinary();
        double one = in.number(NumberType.INT32, ByteOrder.LITTLE_ENDIAN, "the mark of the byte order");
        if (one != 1 && one != Integer.reverseBytes(1)) {
            throw in.error("the mark of the byte order is missing");
        }
        return one == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    }

    private void readGhostEntities() throws IOException {
        if (binary) {
            in.startBinary();
        }
        numbers.skip(tagType);
        for (long left = numbers.natural(tagType, "the number of ghost entities"); left > 0; left--) {
            ghostEntities.add(numbers.integer(NumberType.INT32, "an entity tag"));
            numbers.skip(NumberType.INT32);
        }
        skip(3, tagType);
        ghostDimension = numbers.natural(tagType, "the number of volumes") > 0 ? 3 : 2;
    }

    private void readNodes(MshMesh mesh, boolean parametric) throws IOException {
        long count = startSection();
        if (inBlocks) {
            readBlocks(count, "nodes", () -> readNodeBlock(mesh));
            return;
        }
        for (int left = MeshLimits.vertices(count, numbers); left > 0; left--) {
            numbers.startRecord("a node");
            mesh.readNodeTag();
            mesh.readPosition();
            if (parametric) {
                long dimension = numbers.natural(NumberType.INT32, "a dimension");
                numbers.skip(NumberType.INT32);
                skip(dimension < 3 ? dimension : 0, NumberType.FLOAT64);
            }
            numbers.endRecord();
        }
    }

    private long readNodeBlock(MshMesh mesh) throws IOException {
        long dimension = numbers.natural(NumberType.INT32, "a dimension");
        numbers.skip(NumberType.INT32);
        boolean parametric = numbers.natural(NumberType.INT32, "0, or 1 for parametric nodes,") != 0;
        int count = MeshLimits.vertices(numbers.natural(tagType, "the number of nodes"), numbers);
        for (int node = 0; node < count; node++) {
            mesh.readNodeTag();
        }
        for (int node = 0; node < count; node++) {
            mesh.readPosition();
            skip(parametric ? dimension : 0, NumberType.FLOAT64);
        }
        return count;
    }

    private void readElements(MshMesh mesh) throws IOException {
        long count = startSection();
        if (inBlocks) {
            readBlocks(count, "elements", () -> readElementBlock(mesh));
            return;
        }
        for (long left = count; left > 0; ) {
            left -= binary ? readElementRun(mesh, left) : readElementLine(mesh);
        }
    }

    private long readElementLine(MshMesh mesh) throws IOException {
        numbers.startRecord("an element");
        numbers.natural(tagType, "an element tag");
        MshElementType type = MshElementType.read(numbers);
        mesh.readElementNodes(type, readEntity(numbers.natural(NumberType.INT32, "the number of labels")));
        numbers.endRecord();
        return 1;
    }

    /** In binary version 2, elements of one type share a header. */
    private long readElementRun(MshMesh mesh, long atMost) throws IOException {
        MshElementType type = MshElementType.read(numbers);
        long count = numbers.natural(NumberType.INT32, "the number of elements");
        if (count > atMost) {
            throw numbers.error("the section has more elements than it declares");
        }
        long labels = numbers.natural(NumberType.INT32, "the number of labels");
        for (long element = 0; element < count; element++) {
            numbers.skip(NumberType.INT32);
            mesh.readElementNodes(type, readEntity(labels));
        }
        return count;
    }

    /** Reads an element's labels in version 2: the physical group, the entity, and then those of partitions. */
    private long readEntity(long labels) throws IOException {
        skip(Math.min(1, labels), NumberType.INT32);
        long entity = labels < 2 ? 0 : numbers.integer(NumberType.INT32, "an entity tag");
        skip(labels - 2, NumberType.INT32);
        return entity;
    }

    private long readElementBlock(MshMesh mesh) throws IOException {
        long dimension = numbers.natural(NumberType.INT32, "a dimension");
        long entity = numbers.integer(NumberType.INT32, "an entity tag");
        boolean ghost = dimension == ghostDimension && ghostEntities.contains(entity);
        MshElementType type = MshElementType.read(numbers);
        long count = numbers.natural(tagType, "the number of elements");
        for (long element = 0; element < count; element++) {
            numbers.natural(tagType, "an element tag");
            if (ghost) {
                mesh.skipGhostNodes(type);
            } else {
                mesh.readElementNodes(type, entity);
            }
        }
        return count;
    }

    private void readBlocks(long blocks, String what, Block block) throws IOException {
        long declared = numbers.natural(tagType, "the number of " + what);
        skip(2, tagType);
        long found = 0;
        for (long left = blocks; left > 0; left--) {
            found += block.read();
        }
        if (found != declared) {
            throw numbers.error("the section declares " + declared + " " + what + " but has " + found);
        }
    }

    /** Returns a section's first count, which version 2 writes as text even in a binary file. */
    private long startSection() throws IOException {
        long count = inBlocks ? 0 : new TextNumbers(tokens).natural(tagType, "a count");
        if (binary) {
            in.startBinary();
        }
        return inBlocks ? numbers.natural(tagType, "the number of blocks") : count;
    }

    private void skipSection() throws IOException {
        skipTo("$End" + tokens.token().toString().substring(1));
    }

    private void skipTo(String end) throws IOException {
        SyntaxException unended = numbers.error("a section has no $End; the file is cut off");
        String keyword = end.toLowerCase(Locale.ROOT);
        if (binary) {
            if (!in.skipPast(keyword)) {
                throw unended;
            }
            return;
        }
        do {
            tokens.skipLine();
            if (!tokens.nextLine()) {
                throw unended;
            }
        } while (!tokens.token().is(keyword));
    }

    private void expectEnd(String end) throws IOException {
        if (!tokens.nextWord()) {
            throw numbers.error("the file ends before " + end + "; it is cut off");
        }
        tokens.token().expect(end);
    }

    private void skip(long count, NumberType type) throws IOException {
        for (long left = count; left > 0; left--) {
            numbers.skip(type);
        }
    }

    private interface Block {
        /** Returns how many nodes or elements it read. */
        long read() throws IOException;
    }
}
