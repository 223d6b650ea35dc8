package org.surfaceflow.io.vtk;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.surfaceflow.files.UserText;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.SurfaceField.Role;
import org.surfaceflow.geometry.SurfaceField.Storage;
import org.surfaceflow.io.data.Column;
import org.surfaceflow.io.data.FileData;
import org.surfaceflow.io.input.NumberType;
import org.surfaceflow.io.input.SyntaxException;
import org.surfaceflow.io.input.Token;

/** The numbers, bits or texts of a field. They need not be finite, and a fault in them does not harm the mesh. */
final class VtkFieldArray extends VtkArray {
    /** For an array that may have any number of items. */
    static final long UNCOUNTED = -1;

    final String fieldName;
    final Storage storage;

    /** Bits and texts come as bytes. */
    final NumberType type;

    private final Place place;
    private final int components;
    private final boolean counted;

    /** By index, the values that are no double. */
    private final Map<Integer, String> texts = new HashMap<>();

    private final ByteArrayOutputStream letters = new ByteArrayOutputStream();
    private Role role = Role.NONE;
    private List<String> componentNames = List.of();
    private @Nullable SyntaxException fault;

    VtkFieldArray(String name, Place place, long items, int components, String typeName) throws SyntaxException {
        super("field", true, items == UNCOUNTED ? MAX_LENGTH : items * components);
        fieldName = name;
        this.place = place;
        this.components = components;
        counted = items != UNCOUNTED;
        boolean bits = typeName.equalsIgnoreCase("bit");
        boolean words = typeName.toLowerCase(Locale.ROOT).endsWith("string");
        type = bits || words ? NumberType.UINT8 : typeNamed(typeName, SyntaxException::new);
        storage = bits ? Storage.BIT : words ? Storage.TEXT : type.storage();
    }

    void markAs(VtkAttribute attribute) {
        role = attribute.roleOf(storage, components);
    }

    /** Takes names if each component has one. */
    void nameComponents(List<String> names) {
        if (names.size() == components && names.stream().anyMatch(name -> !name.isEmpty())) {
            componentNames = names;
        }
    }

    @Override
    boolean isField() {
        return true;
    }

    @Override
    void fail(SyntaxException found) {
        fault = fault == null ? found : fault;
    }

    @Override
    void requireFull() throws SyntaxException {
        if (fault != null) {
            throw fault;
        } else if (counted) {
            super.requireFull();
        }
    }

    @Override
    boolean hasRoom(double bytes, NumberType ofNumbers) {
        return storage == Storage.TEXT ? bytes <= MAX_LENGTH : super.hasRoom(bytes, ofNumbers);
    }

    @Override
    void add(Token token) throws SyntaxException {
        double value = token.asValue();
        if (storage == Storage.TEXT) {
            addLetter((int) value);
        } else if (type.rounds(value)) {
            addText(token.toString());
        } else {
            add(value);
        }
    }

    @Override
    void take(ByteBuffer data, NumberType ofNumbers) throws SyntaxException {
        double value = type.take(data);
        if (storage == Storage.TEXT) {
            addLetter((int) value);
        } else if (storage == Storage.BIT) {
            for (int bit = Byte.SIZE - 1; bit >= 0 && room() > 0; bit--) {
                add(((int) value >> bit) & 1);
            }
        } else if (type.rounds(value)) {
            addText(type.digitsBefore(data));
        } else {
            add(value);
        }
    }

    /** An XML file ends each text with a zero. */
    private void addLetter(int letter) throws SyntaxException {
        if (letter != 0) {
            letters.write(letter);
        } else {
            addText(UserText.of(letters.toByteArray()));
            letters.reset();
        }
    }

    void addText(String text) throws SyntaxException {
        texts.put(length(), text);
        add(Double.NaN);
    }

    /** Adds the field of a piece whose points and cells follow so many others. */
    void addTo(FileData data, int firstPoint, int firstCell) throws SyntaxException {
        double[] values = reals();
        int first = place == Place.VERTEX ? firstPoint : place == Place.TRIANGLE ? firstCell : 0;
        Column column = data.column(fieldName, place, components, storage).playing(role);
        if (column.count() > first) {
            data.note("kept the last of several arrays named '" + fieldName + "'");
        }
        column.nameComponents(componentNames);
        for (int i = 0; i < length(); i++) {
            String text = Double.isNaN(values[i]) ? texts.get(i) : null;
            if (text != null) {
                column.set(first + i / components, i % components, text);
            } else {
                column.set(first + i / components, i % components, values[i]);
            }
        }
    }
}
