package org.surfaceflow.io.gmsh;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.SurfaceField.Storage;
import org.surfaceflow.geometry.fields.FieldNames;
import org.surfaceflow.io.data.Column;
import org.surfaceflow.io.data.FileData;
import org.surfaceflow.io.format.MeshLimits;
import org.surfaceflow.io.format.PolygonSoup;
import org.surfaceflow.io.input.BinaryNumbers;
import org.surfaceflow.io.input.ByteInput;
import org.surfaceflow.io.input.NumberType;
import org.surfaceflow.io.input.Numbers;
import org.surfaceflow.io.input.SyntaxException;
import org.surfaceflow.io.input.Token;
import org.surfaceflow.io.input.Tokenizer;

/** Walks the sections of a Gmsh file, in the layout of version 2 or 4.1. */
public final class MshReader {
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

    /** The time step of each field that has been read. */
    private final Map<String, Long> timeSteps = new HashMap<>();

    public MshReader(ByteInput in) throws IOException {
        this.in = in;
        tokens = new Tokenizer(in);
        numbers = tokens;
        in.setLatin1(true);
    }

    public PolygonSoup read() throws IOException {
        Token token = tokens.token();
        while (tokens.nextLine() && token.is("$comments")) {
            skipSection();
        }
        readFormat();
        MshMesh mesh = new MshMesh(numbers, tagType);
        while (tokens.nextLine()) {
            if (token.is("$nodes")) {
                readSection("Nodes", mesh);
            } else if (token.is("$parametricnodes")) {
                readSection("ParametricNodes", mesh);
            } else if (token.is("$elements")) {
                readSection("Elements", mesh);
            } else if (inBlocks && token.is("$partitionedentities")) {
                readGhostEntities();
                readEntities(mesh, true);
            } else if (inBlocks && token.is("$entities")) {
                readEntities(mesh, false);
            } else if (token.is("$physicalnames")) {
                mesh.groups.readNames(tokens);
            } else if (token.is("$nodedata") || token.is("$elementdata") || token.is("$elementnodedata")) {
                readData(mesh, token.toString().substring(1));
            } else if (token.startsWith("$")) {
                skipSection();
            } else {
                throw token.unexpected("a section, such as $Nodes,");
            }
        }
        return mesh.finish(!inBlocks);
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
        in.setLatin1(binary);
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
        numbers.skip(1, tagType);
        for (long left = numbers.natural(tagType, "the number of ghost entities"); left > 0; left--) {
            ghostEntities.add(numbers.integer(NumberType.INT32, "an entity tag"));
            numbers.skip(1, NumberType.INT32);
        }
    }

    /** Only the ghosts of a partitioned mesh depend on the counts; the rest is needed just for the groups. */
    private void readEntities(MshMesh mesh, boolean partitioned) throws IOException {
        if (binary && !partitioned) {
            in.startBinary();
        }
        String end = partitioned ? "$EndPartitionedEntities" : "$EndEntities";
        try {
            long[] counts = new long[4];
            for (int dimension = 0; dimension < counts.length; dimension++) {
                counts[dimension] = numbers.natural(tagType, "the number of entities");
            }
            ghostDimension = counts[3] > 0 ? 3 : 2;
            mesh.groups.readEntities(numbers, tagType, counts, partitioned);
        } catch (SyntaxException fault) {
            mesh.data().leaveOut(FieldNames.PHYSICAL_GROUP, String.valueOf(fault.getMessage()));
        }
        skipRestTo(end);
    }

    private void readData(MshMesh mesh, String section) throws IOException {
        String name = section;
        Column column = null;
        try {
            for (long line = 0, lines = tokens.natural(tagType, "the number of texts"); line < lines; line++) {
                String text = tokens.nextFreeLine();
                name = line == 0 ? text.replaceAll("^\"|\"$", "") : name;
            }
            tokens.skip(tokens.natural(tagType, "the number of reals"), NumberType.FLOAT64);
            long more = tokens.natural(tagType, "the number of integers") - 3;
            long step = tokens.integer(tagType, "the time step");
            int components = MeshLimits.atMost(
                    FileData.MOST_COMPONENTS,
                    tokens.natural(tagType, "the number of components"),
                    "components",
                    tokens);
            long count = tokens.natural(tagType, "the number of values");
            tokens.skip(more, tagType);
            if (section.equalsIgnoreCase("ElementNodeData") || components == 0) {
                throw new SyntaxException("only values on nodes or on elements are read");
            }
            if (timeSteps.computeIfAbsent(name, any -> step) != step) {
                mesh.data().note("kept the last time step of the field '" + name + "'");
            }
            if (binary) {
                in.startBinary();
            }
            boolean onNodes = section.equalsIgnoreCase("NodeData");
            column = mesh.data().column(name, onNodes ? Place.VERTEX : Place.TRIANGLE, components, Storage.UNTYPED);
            mesh.readValues(column, onNodes, count, components);
        } catch (SyntaxException fault) {
            mesh.data().leaveOut(name, String.valueOf(fault.getMessage()));
            if (column != null) {
                mesh.data().forget(column);
            }
        }
        skipRestTo("$End" + section);
    }

    /** A section that is too short has been read up to its last line. */
    private void skipRestTo(String end) throws IOException {
        if (!tokens.token().is(end.toLowerCase(Locale.ROOT))) {
            skipTo(end);
        }
    }

    private void readSection(String name, MshMesh mesh) throws IOException {
        // Version 2 writes its count as text even in a binary file.
        long count = inBlocks ? 0 : tokens.natural(tagType, "a count");
        if (binary) {
            in.startBinary();
        }
        if (inBlocks) {
            readBlocks(mesh, name.equals("Elements"));
        } else if (name.equals("Elements")) {
            for (long left = count; left > 0; ) {
                left -= binary ? readElementRun(mesh, left) : readElementLine(mesh);
            }
        } else {
            readNodes(mesh, count, name.equals("ParametricNodes"));
        }
        expectEnd("$End" + name);
    }

    private void readNodes(MshMesh mesh, long count, boolean parametric) throws IOException {
        for (int left = MeshLimits.vertices(count, numbers); left > 0; left--) {
            numbers.startRecord("a node");
            mesh.readNodeTag();
            mesh.readPosition();
            if (parametric) {
                long dimension = numbers.natural(NumberType.INT32, "a dimension");
                numbers.skip(1, NumberType.INT32);
                numbers.skip(dimension < 3 ? dimension : 0, NumberType.FLOAT64);
            }
            numbers.endRecord();
        }
    }

    private long readNodeBlock(MshMesh mesh) throws IOException {
        long dimension = numbers.natural(NumberType.INT32, "a dimension");
        numbers.skip(1, NumberType.INT32);
        boolean parametric = numbers.natural(NumberType.INT32, "0, or 1 for parametric nodes,") != 0;
        int count = MeshLimits.vertices(numbers.natural(tagType, "the number of nodes"), numbers);
        for (int node = 0; node < count; node++) {
            mesh.readNodeTag();
        }
        for (int node = 0; node < count; node++) {
            mesh.readPosition();
            numbers.skip(parametric ? dimension : 0, NumberType.FLOAT64);
        }
        return count;
    }

    private long readElementLine(MshMesh mesh) throws IOException {
        numbers.startRecord("an element");
        long tag = numbers.natural(tagType, "an element tag");
        MshElementType type = MshElementType.read(numbers);
        readElement(mesh, tag, type, numbers.natural(NumberType.INT32, "the number of labels"));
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
            readElement(mesh, numbers.integer(NumberType.INT32, "an element tag"), type, labels);
        }
        return count;
    }

    /** In version 2 an element's labels are its physical group, its entity, and then those of partitions. */
    private void readElement(MshMesh mesh, long tag, MshElementType type, long labels) throws IOException {
        long group = labels < 1 ? 0 : Math.abs((long) numbers.value(NumberType.INT32));
        long entity = labels < 2 ? 0 : numbers.integer(NumberType.INT32, "an entity tag");
        numbers.skip(labels - 2, NumberType.INT32);
        mesh.readElementNodes(tag, type, List.of(group), entity);
    }

    private long readElementBlock(MshMesh mesh) throws IOException {
        long dimension = numbers.natural(NumberType.INT32, "a dimension");
        long entity = numbers.integer(NumberType.INT32, "an entity tag");
        boolean ghost = dimension == ghostDimension && ghostEntities.contains(entity);
        MshElementType type = MshElementType.read(numbers);
        long count = numbers.natural(tagType, "the number of elements");
        List<Long> groups = mesh.groups.of(dimension, entity);
        for (long element = 0; element < count; element++) {
            long tag = numbers.natural(tagType, "an element tag");
            if (ghost) {
                mesh.skipGhostNodes(type);
            } else {
                mesh.readElementNodes(tag, type, groups, entity);
            }
        }
        return count;
    }

    private void readBlocks(MshMesh mesh, boolean ofElements) throws IOException {
        String what = ofElements ? "elements" : "nodes";
        long blocks = numbers.natural(tagType, "the number of blocks");
        long declared = numbers.natural(tagType, "the number of " + what);
        numbers.skip(2, tagType);
        long found = 0;
        for (long left = blocks; left > 0; left--) {
            found += ofElements ? readElementBlock(mesh) : readNodeBlock(mesh);
        }
        if (found != declared) {
            throw numbers.error("the section declares " + declared + " " + what + " but has " + found);
        }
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
        tokens.requireWord(end).expect(end);
    }
}
