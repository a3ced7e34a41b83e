"""Each function gives a problem file and the sums of its estimator's terms, by the formulas of the manual."""
from collections import Counter

import numpy as np
from numpy.polynomial import Legendre, Polynomial

from elements import Mesh, Space, evaluate, gradient, solve, square, tangential


def elliptic(d, degree, f="5 + 4*x*y - x^3 + z"):
    a, b, c, g, flux = "2 + x", [1, -2, 0.5][:d], "1 - y", "x^3 - 2*x*y^2 + y*z^2", "1 + x*y"
    # Of the two entries without tags the last counts, but it does not override the earlier one with tags.
    text = f"""kind = 'elliptic'\nmesh = 'mesh.msh'\ndegree = {degree}
        diffusion = '{a}'\nconvection = {b}\nreaction = '{c}'\nsource = '{f}'
        [[boundary]]\nvalue = 7\n[[boundary]]\ntags = [1]\nflux = '{flux}'\n[[boundary]]\nvalue = '{g}'"""
    mesh = Mesh(d)
    V = Space(mesh, degree)
    A = load = 0
    for T in range(4):
        x, w = mesh.rule(T)
        v, dv = V.values(T, x), V.gradients(T, x)
        A += np.einsum("q,qki,qkj->ij", w * evaluate(a, x), dv, dv)
        A += (w * v.T) @ (np.einsum("k,qkj->qj", b, dv) + evaluate(c, x)[:, None] * v)
        load += (w * evaluate(f, x)) @ v
    x, w, _, _ = next(facet for facet in mesh.facets(0) if facet[3] is None)
    u = solve(A, load + (w * evaluate(flux, x)) @ V.values(0, x), V.on_facets([1, 2, 3]), evaluate(g, V.x))

    terms = Counter()
    for T, h in enumerate(mesh.h):
        x, w = mesh.rule(T)
        du = V.gradients(T, x) @ u
        divergence = evaluate(a, x) * (V.laplacians(T, x) @ u) + (gradient(a, x) * du).sum(axis=1)
        residual = evaluate(f, x) + divergence - du @ b - evaluate(c, x) * (V.values(T, x) @ u)
        terms["residual"] += h**2 * square(w, residual)
        for x, w, n, S in mesh.facets(T):
            du = V.gradients(T, x) @ u
            if S is not None:
                terms["jump"] += h * square(w, evaluate(a, x) * ((du - V.gradients(S, x) @ u) @ n))
            elif T == 0:
                terms["flux"] += h * square(w, evaluate(flux, x) - evaluate(a, x) * (du @ n))
            else:
                terms["Dirichlet data"] += h * square(w, tangential(gradient(g, x) - du, n))
    return text, terms


def stokes(d):
    nu, f, g = 3, ["9*y^2", "2 - 7*x*y", "5*x"][:d], ["y^3 + x*z^2", "x^3 - x*y^2", "x*y^2"][:d]
    text = f"""kind = 'stokes'\nmesh = 'mesh.msh'\nviscosity = {nu}\nforce = {f}
        [[boundary]]\nvelocity = {g}\n[[boundary]]\ntags = [1, 2]\noutflow = true"""
    mesh = Mesh(d)
    V, Q = Space(mesh, 2), Space(mesh, 1)
    K = B = load = 0
    for T in range(4):
        x, w = mesh.rule(T)
        dv = V.gradients(T, x)
        K += nu * np.einsum("q,qki,qkj->ij", w, dv, dv)
        B -= np.einsum("q,qi,qkj->ikj", w, Q.values(T, x), dv).reshape(5, -1)
        load += np.concatenate([(w * evaluate(f_k, x)) @ V.values(T, x) for f_k in f])
    A = np.block([[np.kron(np.eye(d), K), B.T], [B, np.zeros((5, 5))]])
    fixed = np.r_[np.tile(V.on_facets([2, 3]), d), [False] * 5]
    values = np.concatenate([evaluate(g_k, V.x) for g_k in g] + [np.zeros(5)])
    solution = solve(A, np.r_[load, np.zeros(5)], fixed, values)
    u, p = solution[:-5].reshape(d, -1).T, solution[-5:]

    terms = Counter()
    for T, h in enumerate(mesh.h):
        x, w = mesh.rule(T)
        force = np.stack([evaluate(f_k, x) for f_k in f], axis=1)
        residual = force + nu * V.laplacians(T, x) @ u - Q.gradients(T, x) @ p
        terms["residual"] += h**2 / nu * square(w, residual)
        for x, w, n, S in mesh.facets(T):
            du = V.gradients(T, x) @ u  # [point, direction, component]
            terms["divergence"] += h * nu * square(w, np.einsum("qkk->q", du))
            if S is not None:
                terms["jump"] += h * nu * square(w, n @ (du - V.gradients(S, x) @ u))
            elif T < 2:
                terms["outflow"] += h / nu * square(w, nu * n @ du - np.outer(Q.values(T, x) @ p, n))
            else:
                for k in range(d):
                    defect = tangential(gradient(g[k], x) - du[..., k], n)
                    terms["Dirichlet data"] += h * nu * square(w, defect)
    return text, terms


class Polygon:
    """The layer potentials of a polygon on its own sides, as Cauchy integrals in the complex plane."""

    def __init__(self, corners):
        self.z = corners @ [1, 1j]
        self.sides = np.roll(self.z, -1) - self.z

    def at_side(self, i):
        """The weights of a rule that is graded towards both ends, and at its points the values of V and of
        1/2 - K on their bases, with their derivatives along the side."""
        t, w = np.polynomial.legendre.leggauss(60)
        r, w = ((t + 1) / 2) ** 6 / 2, abs(self.sides[i]) * 1.5 * w * ((t + 1) / 2) ** 5
        end = np.r_[[self.z[i]] * 60, [np.roll(self.z, -1)[i]] * 60]
        offset, tangent = np.r_[r, -r] * self.sides[i], self.sides[i] / abs(self.sides[i])
        V, dV, D, dD = (np.zeros((120, 4)) for _ in range(4))
        for j, side in enumerate(self.sides):
            k, direction = (j + 1) % 4, side / abs(side)
            a, b = (self.z[j] - end) - offset, (self.z[k] - end) - offset  # exact near a shared corner
            first, last, L = a / direction, b / direction, np.log(b / a)
            V[:, j] = -(last * np.log(last) - last - first * np.log(first) + first).real / (2 * np.pi)
            dV[:, j] = (tangent / direction * L).real / (2 * np.pi)
            for vertex, value, slope in (j, b / side, -1 / side), (k, -a / side, 1 / side):
                if j == i:
                    D[:, vertex] += value.real / 2
                    dD[:, vertex] += (slope * tangent).real / 2
                else:
                    D[:, vertex] += (value * L).imag / (2 * np.pi)
                    dD[:, vertex] += (tangent * (slope * L + value * (1 / a - 1 / b))).imag / (2 * np.pi)
        return np.r_[w, w], V, D, dV, dD


def transmission():
    F, u_0, phi_0 = "1 + x*y", "x^2 - 2*x*y^2 + y", "x - y^2"
    text = f"kind = 'transmission'\nmesh = 'mesh.msh'\nsource = '{F}'\njump = '{u_0}'\nflux_jump = '{phi_0}'"
    mesh = Mesh(2)
    P1 = Space(mesh, 1)
    sides = [Polygon(mesh.x[:4]).at_side(i) for i in range(4)]
    A, load, g, lengths = np.zeros((9, 9)), np.zeros(9), np.zeros(5), np.zeros(5)
    for T in range(4):
        x, w = mesh.rule(T)
        A[:5, :5] += np.einsum("q,qki,qkj->ij", w, P1.gradients(T, x), P1.gradients(T, x))
        load[:5] += (w * evaluate(F, x)) @ P1.values(T, x)
        x, w, _, _ = next(facet for facet in mesh.facets(T) if facet[3] is None)
        A[:5, 5 + T] = -w @ P1.values(T, x)
        load[:5] += (w * evaluate(phi_0, x)) @ P1.values(T, x)
        ends = [T, (T + 1) % 4]
        hats = P1.values(T, x)[:, ends]
        g[ends] += w.sum() * np.linalg.solve((w * hats.T) @ hats, (w * evaluate(u_0, x)) @ hats)
        lengths[ends] += w.sum()
    g[:4] /= lengths[:4]
    for i, (w, V, D, _, _) in enumerate(sides):
        A[5 + i, :4], A[5 + i, 5:], load[5 + i] = w @ D, w @ V, w @ D @ g[:4]
    u, phi = np.split(np.linalg.solve(A, load), [5])

    terms = Counter()
    for T, h in enumerate(mesh.h):
        x, w = mesh.rule(T)
        terms["source"] += h**2 * square(w, evaluate(F, x))
        for x, w, n, S in mesh.facets(T):
            du = P1.gradients(T, x) @ u
            if S is not None:
                terms["jump"] += h * square(w, (du - P1.gradients(S, x) @ u) @ n)
            else:
                terms["flux"] += h * square(w, evaluate(phi_0, x) + phi[T] - du @ n)
                terms["u_0 - g"] += h * square(w, tangential(gradient(u_0, x) - P1.gradients(T, x) @ g, n))
        w, _, _, dV, dD = sides[T]
        terms["integral equation"] += h * square(w, dD @ (g - u)[:4] - dV @ phi)
    return text, terms


MATRICES = {"mass": [[2, 1], [1, 3]], "operator": [[3, 1], [-1, 2]], "gram": [[4, 1], [1, 5]],
            "initial": [[1], [-1]], "vector": [[1], [2]]}


def parabolic(factor="9*t^3 - 20*t^2 + t"):
    text = "kind = 'parabolic'\nend_time = 1.5\nsteps = 2\n" + "".join(
        ("[[load]]\n" if key == "vector" else "") + f"{key} = '{key}.csv'\n" for key in MATRICES)
    M, A, H, u, vector = (np.squeeze(MATRICES[key]) for key in MATRICES)
    f = eval(factor.replace("^", "**"), {"t": Polynomial([0, 1]), "abs": lambda v: v})
    k, terms = 0.75, Counter()
    for start in 0, k:
        c = f.convert(kind=Legendre, domain=[start, start + k]).coef
        after = np.linalg.solve(M + k / 2 * A, (M - k / 2 * A) @ u + k * c[0] * vector)
        r = (2 * c[1] * vector - A @ (after - u)) / k
        terms["residual"] += k**3 * r @ np.linalg.solve(H, r)
        rest = k * sum(c[n] ** 2 / (2 * n + 1) for n in range(2, len(c)))
        terms["oscillation"] += 12 * rest * vector @ np.linalg.solve(H, vector)
        u = after
    return text + f"factor = '{factor}'", terms
