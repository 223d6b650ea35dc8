package org.surfaceflow.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.surfaceflow.geometry.SurfaceField.Place;
import org.surfaceflow.geometry.SurfaceField.Storage;
import org.surfaceflow.geometry.fields.FieldNames;

class SurfaceFieldTest {
    private static final Surface CORNER = Meshes.tetrahedron();

    @Test
    void aFieldIsACopyAndStaysWithItsSurface() {
        double[] values = {1, 2, 3, 4};
        Surface marked = CORNER.withField(SurfaceField.of("a", Place.VERTEX, values));
        values[0] = 9;
        Surface moved =
                marked.map(point -> point.times(2)).pinning(vertex -> true).withPositions(CORNER.positions());
        assertThat(moved.field("a").orElseThrow().values()).containsExactly(1, 2, 3, 4);
        assertThat(CORNER.fields()).isEmpty();
    }

    @Test
    void aNameAndAPlaceMakeAField() {
        Surface marked = CORNER.withField(SurfaceField.of("a", Place.VERTEX, new double[4]))
                .withField(SurfaceField.of("a", Place.TRIANGLE, new double[4]))
                .withField(SurfaceField.ofLabels("a", Place.VERTEX, new int[] {1, 2, 3, 4}));
        assertThat(marked.fields()).extracting(SurfaceField::hasLabels).containsExactly(true, false);
    }

    @Test
    void aFieldThatDoesNotFitIsRefusedByName() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CORNER.withField(
                        SurfaceField.of("uv", Place.CORNER, new double[12]).withComponents(2)))
                .withMessage("field 'uv' has 12 values, but needs 2 for each of 12 items");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CORNER.withField(SurfaceField.of("red", Place.VERTEX, new double[] {0, 256, 0, 0})
                        .storedAs(Storage.BYTE)))
                .withMessageContaining("'red' has the value 256");
    }

    @Test
    void computedFieldsNeverReplaceThoseOfTheInput() {
        Surface input = CORNER.withFields(Stream.of("h", "input_h", "other")
                .map(name -> SurfaceField.of(name, Place.VERTEX, new double[4]))
                .toList());
        Surface all = FieldNames.adding(input, List.of(SurfaceField.of("h", Place.VERTEX, new double[4])));
        assertThat(all.fields())
                .extracting(SurfaceField::name)
                .containsExactly("input_h", "input_input_h", "other", "h");
        assertThat(FieldNames.removing(all, "h").fields())
                .extracting(SurfaceField::name)
                .containsExactly("h", "input_h", "other");
    }
}
