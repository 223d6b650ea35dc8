package org.surfaceflow.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShapesTest {
    private static Surface surface(String description) {
        return Shapes.parse(description).surface();
    }

    /** The curved volumes are 4π/3, 8π/3, 2π²Rr² and π ∫ (0.7x² + 0.3)² (1 - x²) dx. */
    @ParameterizedTest
    @CsvSource({
        "sphere, 1442, 0, 4.188790, 2.07",
        "ellipsoid, 1442, 0, 8.377580, 3.5",
        "box, 800, 0, 6, 2.6",
        "h, 3150, 0, 7, 2.6",
        "torus, 2000, 1, 3.158273, 2.6",
        "flower-torus, 4200, 1, 3.158273, 25",
        "dumbbell, 2500, 0, 0.904779, 2.6"
    })
    void defaultsHaveTheirSizeGenusVolumeAndQuality(String name, int vertices, int genus, double volume, double sigma) {
        Shape shape = Shapes.parse(name);
        assertThat(shape.surface().vertexCount()).isCloseTo(vertices, withinPercentage(3));
        assertThat(shape.surface().connectivity().componentGenus()).containsExactly(genus);
        assertThat(shape.surface().volume()).isCloseTo(volume, withinPercentage(1));
        assertThat(shape.surface().sigmaMax()).isLessThan(sigma);
        assertThat(shape.surface().centroid().length()).isLessThan(1e-3);
        assertThat(shape.reference().sigmaMax()).isLessThan(2.6);
        assertThat(shape.reference().connectivity()).isEqualTo(shape.surface().connectivity());
        assertThat(surface(name).positions()).isEqualTo(shape.surface().positions());
    }

    static List<String> closedShapes() {
        return Shapes.names().stream().filter(name -> !name.equals("island")).toList();
    }

    @Test
    void everyGeodesicCountIsMetWithVerticesOnTheSphere() {
        for (int h = 1; h <= 7; h++) {
            for (int k = 0; k <= h; k++) {
                int count = 10 * (h * h + h * k + k * k) + 2;
                Surface sphere = Shapes.sphere(3, Resolution.vertices(count)).surface();
                assertThat(sphere.vertexCount()).isEqualTo(count);
                assertThat(sphere.sigmaMax()).isLessThan(2.07);
                for (int vertex = 0; vertex < count; vertex++) {
                    assertThat(sphere.position(vertex).length()).isCloseTo(3, within(2e-15));
                }
            }
        }
    }

    /** The areas are 4π, 2π + 8π²/(3√3) and 4π²Rr. */
    @ParameterizedTest
    @CsvSource({"sphere, 12.566370614", "ellipsoid, 21.478435328", "torus, 15.791367042"})
    void areaConvergesAtSecondOrder(String name, double area) {
        Surface coarse = surface(name + ",vertices=1000");
        Surface fine = surface(name + ",vertices=16000");
        double order = Math.log((area - coarse.area()) / (area - fine.area()))
                / Math.log(Math.sqrt((double) fine.vertexCount() / coarse.vertexCount()));
        assertThat(order).isCloseTo(2, within(0.05));
    }

    @Test
    void anyBoxIsExactAndWellMeshed() {
        Random random = new Random(3);
        for (int trial = 0; trial < 50; trial++) {
            Vector3 size = new Vector3(random.nextDouble(1, 5), random.nextDouble(1, 5), random.nextDouble(1, 5))
                    .times(Math.pow(10, random.nextInt(-6, 4)));
            Surface box = Shapes.box(size, Resolution.DEFAULT).surface();
            double area = 2 * (size.x() * size.y() + size.y() * size.z() + size.z() * size.x());
            assertThat(box.area() / area).isCloseTo(1, within(1e-14));
            assertThat(box.volume() / (size.x() * size.y() * size.z())).isCloseTo(1, within(1e-14));
            assertThat(box.sigmaMax()).isLessThan(3);
        }
    }

    @Test
    void anyResolutionGivesOneOutwardBodyOfAboutThatSize() {
        for (String name : closedShapes()) {
            assertThat(surface(name + ",edge=1e9").volume()).as(name).isPositive();
            for (int count = 12; count < 4000; count += count / 2) {
                Shape shape = Shapes.parse(name + ",vertices=" + count);
                assertThat(shape.surface().connectivity().componentCount()).isOne();
                assertThat(shape.surface().volume()).isPositive();
                if (count > 300) {
                    assertThat(shape.surface().vertexCount()).as(name).isCloseTo(count, withinPercentage(20));
                    assertThat(shape.reference().sigmaMax()).as(name).isLessThan(3);
                }
            }
        }
    }

    @Test
    void meshesTooCoarseForTheirShapeAreStillSurfaces() {
        Random random = new Random(7);
        for (int trial = 0; trial < 100; trial++) {
            Resolution coarse = Resolution.vertices(random.nextInt(12, 300));
            double thin = Math.pow(10, -random.nextDouble(2));
            for (Shape shape : new Shape[] {
                Shapes.torus(1, thin, coarse),
                Shapes.torus(1, 1 - thin, coarse),
                Shapes.dumbbell(thin, coarse),
                Shapes.box(new Vector3(1, thin * thin, thin), coarse)
            }) {
                assertThat(shape.surface().volume()).isPositive();
            }
        }
    }

    @Test
    void edgeSetsTheSizeOfTriangles() {
        assertThat(surface("box,size=8x1x1,edge=0.1").vertexCount()).isBetween(3400, 4000);
        for (String name : closedShapes()) {
            Surface surface = surface(name + ",edge=0.1");
            double edge = Math.sqrt(4 / Math.sqrt(3) * surface.area() / surface.triangleCount());
            assertThat(edge).as(name).isCloseTo(0.1, withinPercentage(10));
        }
    }

    @Test
    void theDefaultResolutionFollowsThinParts() {
        for (String thin : new String[] {"box,size=1x1x0.02", "torus,minor=0.01", "dumbbell,neck=0.02"}) {
            assertThat(surface(thin).sigmaMax()).as(thin).isLessThan(3);
        }
    }

    @Test
    void verticesSatisfyTheShapesEquations() {
        Surface dumbbell = surface("Dumbbell, Neck = 0.4, vertices=300");
        for (int vertex = 0; vertex < dumbbell.vertexCount(); vertex++) {
            Vector3 p = dumbbell.position(vertex);
            assertThat(Math.hypot(p.y(), p.z()))
                    .isCloseTo((0.6 * p.x() * p.x() + 0.4) * Math.sqrt(1 - p.x() * p.x()), within(1e-13));
        }
        Shape flower = Shapes.flowerTorus(Resolution.vertices(300));
        for (int vertex = 0; vertex < flower.surface().vertexCount(); vertex++) {
            Vector3 p = flower.reference().position(vertex);
            assertThat(Math.hypot(Math.hypot(p.x(), p.y()) - 1, p.z())).isCloseTo(0.4, within(1e-14));
            assertThat(flower.surface().position(vertex).z() - p.z())
                    .isCloseTo(0.2 * Math.sin(6 * Math.atan(p.y() / p.x())), within(1e-14));
        }
    }

    @Test
    void eachLineOfHelpDescribesTheDefaultShape() {
        for (int i = 0; i < Shapes.names().size(); i++) {
            String line = Shapes.help().get(i);
            assertThat(surface(line.substring(0, line.indexOf(' '))).positions())
                    .isEqualTo(surface(Shapes.names().get(i)).positions());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                cube                        | the shapes are sphere, ellipsoid, box, h, torus, flower-torus, dumbbell
                box,radius=1                | the parameters are size, edge, vertices
                box,size=1x2                | three lengths
                box,size=1x0x1              | size must be positive
                box,size=1e9x1x1            | within a factor of a million
                box,edge=0,1                | expected KEY=VALUE
                box,edge=0                  | positive length
                box,edge=NaN                | edge needs a number
                box,edge=1,edge=2           | given twice
                box,edge=1,vertices=100     | not both
                box,edge=1e-300             | more than 10000000 vertices
                box,size=1x1x1e-5           | more than 10000000 vertices
                sphere,edge=1e-9            | more than 10000000 vertices
                torus,edge=1e-9             | more than 10000000 vertices
                sphere,radius=1e999         | radius is too far from 1
                sphere,edge=1e-999          | edge is too far from 1
                sphere,radius=1e-31         | radius must be from 1e-30 to 1e30
                ellipsoid,radii=1e-9x1x1    | radii must be within a factor of a million
                ellipsoid,axes=1e-9x1x1     | the parameters are radii
                sphere,vertices=3           | from 12 to 10000000
                sphere,vertices=1e12        | from 12 to 10000000
                sphere,vertices=100.5       | whole number
                torus,minor=1               | less than major
                dumbbell,neck=0             | from 0.01 to 1
                """)
    void refusesWithTheCause(String description, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Shapes.parse(description))
                .withMessageContaining(cause);
    }
}
