package org.surfaceflow.simulation.mesh;

import java.util.BitSet;
import org.surfaceflow.geometry.Vector3;

/**
 * Where a step would take the surface through itself or the wall, further than a new mesh can settle.
 *
 * @param toPin the vertices to hold so that the run can go on, if the sheets meet beside pins; else none
 */
public record Contact(Vector3 position, boolean withWall, BitSet toPin) {}
