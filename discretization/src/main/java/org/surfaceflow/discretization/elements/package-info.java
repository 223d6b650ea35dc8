/** Linear finite elements on one surface: its mass, stiffness and curvature, as flows and schemes read them. */
package org.surfaceflow.discretization.elements;
