package org.surfaceflow.flow.anisotropic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.surfaceflow.flow.Arguments;
import org.surfaceflow.flow.Flow;
import org.surfaceflow.flow.FlowProvider;
import org.surfaceflow.geometry.Shapes;
import org.surfaceflow.geometry.Vector3;

class ParametersTest {
    private static Flow flow(Map<String, String> given) {
        FlowProvider provider = new AnisotropicSurfaceDiffusion();
        return provider.create(Arguments.of(provider.parameters(), given)
                .startingFrom(() -> Shapes.parse("sphere,vertices=42").surface()));
    }

    @Test
    void axesAreWrittenLikeAnyOtherNumber() {
        assertThat(CrystalText.axes("1e-9x+.5x2E10")).isEqualTo(new Vector3(1e-9, 0.5, 2e10));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0x1x1", "1x-1x1", "1x1x1e-400", "1e400x1x1", "NaNx1x1", "1fx1x1", "1x1", "1x1x1x", ""})
    void aRefusalSaysWhatWouldDo(String axes) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> flow(Map.of("axes", axes)))
                .withMessageContaining("three numbers from 1e-30 to 1e30");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "facets|100|Miller indices",
                "facets|000:1|Miller indices",
                "facets|100:0|positive energies",
                "facets|1000:1|Miller indices",
                "facets|100:1,0-10:2|family of 0-10 has an energy already",
                "orientation|11|Miller index",
                "orientation|111:x|Miller index",
                "corner-length|-1|positive length",
                "cubic|-1|above -1",
                "mobility-cubic|-2|above -1"
            })
    void soDoesThatOfTheOtherParameters(String name, String value, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> flow(Map.of(name, value)))
                .withMessageContaining(message);
    }

    @Test
    void sharpEdgesNeedRoundedCorners() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> flow(Map.of("cubic", "0.5", "corner-length", "0")))
                .withMessageContaining("ill-posed");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> flow(Map.of("cubic", "0.1", "facets", "100:1")))
                .withMessageContaining("choose one");
        assertThat(flow(Map.of("cubic", "0.3")).scalingLaw()).hasValue(4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "100:1",
                "111:3e-9",
                "100:1.155e+0+111:1",
                "100:1.36,110:1.43,311:1.38,111:1.23",
                "1x0x0:1,1x2x10:1.01"
            })
    void everyFacetThatShowsHasItsEnergy(String facets) {
        Map<Vector3, Double> energies = CrystalText.facets(facets);
        FacetedTension gamma = FacetedTension.of(energies);

        energies.forEach((normal, energy) -> assertThat(
                        gamma.tension(new Vector3(normal.z(), -normal.x(), normal.y())) / energy)
                .isCloseTo(1, within(1e-3)));
    }

    @Test
    void aFacetWhoseEnergyIsTooHighChangesNothing() {
        Vector3 normal = new Vector3(1, 2, 2.5).unit();

        assertThat(FacetedTension.of(CrystalText.facets("100:1,111:2")).tension(normal))
                .isCloseTo(FacetedTension.of(CrystalText.facets("100:1")).tension(normal), within(1e-12));
    }
}
