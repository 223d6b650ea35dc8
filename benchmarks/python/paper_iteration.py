"""Surface diffusion by the paper's own iteration, which factors a matrix of 4n unknowns in every pass.

The equations are those of docs/method.md without damping. Each pass holds w and ν, and solves for the changes of the
displacement D and the curvature H, once for the residual and once for the multiplier λ.
"""
import time

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

ON_DIAGONAL = {"diag_pivot_thresh": 0, "options": {"SymmetricMode": True}}


def dots(a, b):
    return np.einsum("...k,...k", a, b)


def unit(vectors):
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


class PaperIteration:
    def __init__(self, triangles, reference, alpha, tolerance):
        self.triangles, self.alpha, self.tolerance = triangles, alpha, tolerance
        self.count = len(reference)
        self.reference_stiffness = self.stiffness(reference)
        # It gets a good ordering for nothing: minimum degree on the vertices, with the four unknowns of each together.
        graph = splu((self.reference_stiffness + sparse.identity(self.count)).tocsc(), "MMD_AT_PLUS_A", **ON_DIAGONAL)
        self.order = (np.argsort(graph.perm_c)[:, None] + self.count * np.arange(4)).ravel()
        self.lu_seconds = 0

    def area_vectors(self, points):
        a, b, c = points[self.triangles.T]
        return np.cross(b - a, c - a) / 2

    def to_vertices(self, by_corner):
        """Sums values that are given for each corner, or each triangle."""
        sums = np.zeros((self.count, by_corner.shape[-1]))
        np.add.at(sums, self.triangles.T, by_corner)
        return sums

    def opposite_sides(self, points):
        corners = points[self.triangles.T]
        return np.roll(corners, 1, axis=0) - np.roll(corners, -1, axis=0)

    def stiffness(self, points):
        sides = self.opposite_sides(points)
        entries = dots(sides[:, None], sides[None]) / (4 * np.linalg.norm(self.area_vectors(points), axis=1))
        rows, columns = np.broadcast_arrays(self.triangles.T[:, None], self.triangles.T[None])
        return sparse.csr_matrix((entries.ravel(), (rows.ravel(), columns.ravel())))

    def area_change(self, points, moved):
        """Sums the triangles' changes in a form that is free of cancellation."""
        (a, b, c), (p, q, r) = points[self.triangles.T], moved[self.triangles.T]
        before = self.area_vectors(points)
        change = (np.cross(q - p, c - a + r - p) + np.cross(b - a, r - p)) / 2
        lengths = np.linalg.norm(before, axis=1) + np.linalg.norm(before + change, axis=1)
        return np.sum(dots(2 * before + change, change) / lengths)

    def run(self, points, end, steps):
        tau, last = end / steps, None
        normals = unit(self.to_vertices(self.area_vectors(points)))
        state = dots(self.stiffness(points) @ points, normals) / self.mass(points), 1
        for _ in range(steps):
            last, *state = self.step(points, last, tau, *state)
            points = points + last
        return points

    def mass(self, points):
        return self.to_vertices(np.linalg.norm(self.area_vectors(points), axis=1)[:, None])[:, 0] / 3

    def step(self, points, last, tau, curvature, multiplier):
        moved = np.zeros_like(points)
        for _ in range(100):
            extrapolated = points + (moved if last is None else last) / 2
            mass, stiffness = self.mass(extrapolated), self.stiffness(extrapolated)
            hat = unit(self.to_vertices(self.area_vectors(extrapolated)))
            middle = points + moved / 2
            normal = unit(self.to_vertices(self.area_vectors(middle)))
            w = self.to_vertices(self.area_vectors(middle) + self.area_vectors(moved) / 12) / (3 * mass[:, None])
            along = w / dots(w, w)[:, None]
            load = stiffness @ curvature
            projection = self.alpha * (dots(hat, w) * np.eye(3)[..., None] - hat.T[:, None] * w.T[None])

            slide = np.einsum("ijv,vj->iv", projection, self.reference_stiffness @ middle)
            push = np.vstack([load * along.T, np.zeros(self.count)])
            residual = multiplier * push + np.vstack(
                [mass * moved.T / tau + slide, dots(stiffness @ middle, normal) - mass * curvature])
            diagonal = sparse.diags
            blocks = [[diagonal(projection[i, j] / 2) @ self.reference_stiffness + diagonal((i == j) * mass / tau)
                       for j in range(3)] + [diagonal(multiplier * along[:, i]) @ stiffness] for i in range(3)]
            blocks.append([diagonal(normal[:, j] / 2) @ stiffness for j in range(3)] + [diagonal(-mass)])
            change, per_multiplier = self.solve(sparse.bmat(blocks, "csr"), -residual.ravel(), -push.ravel())

            end = points + moved
            slope = np.concatenate([(self.stiffness(end) @ end).T.ravel() / tau, 2 * load])
            defect = self.area_change(points, moved) / tau + curvature @ load
            more = -(defect + slope @ change) / (slope @ per_multiplier)
            change = (change + more * per_multiplier).reshape(4, -1)
            moved, curvature, multiplier = moved + change[:3].T, curvature + change[3], multiplier + more
            if np.abs(change[:3]).max() <= self.tolerance:
                return moved, curvature, multiplier
        raise ArithmeticError("the paper's iteration did not converge in 100 passes")

    def solve(self, matrix, *sides):
        ordered, solutions = matrix[self.order][:, self.order].tocsc(), np.transpose(sides)
        started = time.perf_counter()
        solutions[self.order] = splu(ordered, "NATURAL", **ON_DIAGONAL).solve(solutions[self.order])
        self.lu_seconds += time.perf_counter() - started
        return solutions.T
