# The altered forms that pass, by reason and then by the function that holds the display.
# Each is a true statement, but for those under "Not decided": we have neither a proof nor a
# counterexample for these. The reasons are model-made, and no program checks them.

Both sides are the same, or differ by a change of variable that keeps the maximum:
  line_2_13:
    - semi(w, 1, inf) <= 3 / 2 * semi(w, 1, inf)
  A_6:
    - equal(sup(w), sup(w.after(X)))
    - sup(w) <= sup(w)
  A_3:
    - left <= (1 + C * dt) * norm(w, k, inf)
  A_14:
    - equal(l2(w), l2(w))
  A_22:
    - left <= semi(w, s, 2) + C * size * dt
  A_23:
    - high = semi(w, s, 2) + C * dt * norm(v, s, 2)
  A_2:
    - left <= (1 + C * dt) * star(w, s)
  A_27:
    - l2(f.after(v)) <= l2(f.after(v))
  A_29:
    - l2(B(s, k, v)) <= l2(B(s, k, v))

The right side only grows, since the factor that is squared is at least 1:
  embedding:
    - sup(phi) <= C_emb ** 2 * norm(phi, 1, 2)
  line_2_11:
    - sup(gamma ** (-1)) <= ((1 - a) ** (-1)) ** 2
    - sup(gamma ** (-1)) <= (1 + 3 / 2 * a) ** 2
    - sup(gamma ** (-1)) <= 1 + (3 / 2) ** 2 * a
  line_2_12:
    - middle <= (1 + 3 / 2 * a) ** 2 * semi(v, 1, inf)
    - middle <= (1 + (3 / 2) ** 2 * a) * semi(v, 1, inf)
  line_2_13:
    - semi(w, 1, inf) <= (3 / 2) ** 2 * semi(v, 1, inf)
  A_4:
    - second = sup(B(2, 2, X)) ** 2 * semi(v, 2, inf)
  A_5:
    - left <= C * dt * semi(v, 1, inf) + (1 + C * dt) ** 2 * semi(v, 2, inf)
    - last = (1 + C_2 * dt) ** 2 * norm(v.d(), 1, inf)
  A_11:
    - left <= (1 + C * dt) ** 2
  A_3:
    - left <= (1 + C * dt) ** 2 * norm(v, k, inf)
  A_12:
    - left <= sup(jacobian) ** 2 * l2(phi) ** 2
  A_13:
    - l2(phi.after(X)) <= (1 + a / 2) ** 2 * l2(phi)
  A_15:
    - last = sup(B(s, s, X)) ** 2 * l2(v.d(s).after(X))
  A_21:
    - left <= (1 + C * dt) ** 2 * semi(v, s, 2)
  A_2:
    - left <= (1 + C * dt) ** 2 * star(v, s)
  A_35:
    - left <= C_emb ** 2 * slope * size
  A_40:
    - left <= (1 + rate * norm(w, 2, 2)) ** 2 * l2(phi)
    - left <= (1 + rate * semi(w, 1, inf)) ** 2 * l2(phi)
  A_41:
    - last = sup(B(s, s, X)) ** 2 * l2(v.d(s).after(X))
  A_45:
    - sup(B(s, s, X)) <= (1 + C * dt) ** 2
  A_47:
    - left <= (1 + C * dt) ** 2 * semi(v, s, 2)
  A_38:
    - left <= (1 + C * dt) ** 2 * star(v, s)
  A_50:
    - l2(phi.after(X)) <= (1 + semi(f, 1, inf) * norm(w, 2, 2) * dt) ** 2 * l2(phi)
  A_51:
    - middle <= (1 + mu) ** 2 * weighted(phi, s, mu)
  A_39:
    - left <= (1 + C * dt) ** 2 * before
  A_55:
    - left <= (1 + C_P(norm(w, s, 2), dt) * norm(f, s, inf)) ** 2

The right side only grows, since the step is at most 1 or is named in the constant:
  line_2_12:
    - a = semi(f, 1, inf) * semi(v, 1, inf)
  line_3_3:
    - l2(tau_1) <= W(2, 0)
  line_3_4:
    - left <= W(2, s)
  line_3_5:
    - left <= semi(f, 1, inf) * norm(v, 1, inf) * W(1, 0)
  line_3_6:
    - left <= C * norm(v, s + 1, inf) * W(1, s)
  line_3_7:
    - l2(tau_3) <= C_P(sup(f), norm(v, 3, 2))
  line_3_8:
    - left <= C_P(of_f, norm(v, s + 3, 2), of_new)
  line_3_9:
    - left <= semi(v, 4, 2) * theta
    - left <= C_P(sup(f)) * semi(v, 4, 2)
    - reach = float(sup(f))
  line_3_10:
    - left <= C * size
  line_3_11:
    - l2(tau) <= C
  line_3_12:
    - left <= C
  A_5:
    - left <= C * dt * semi(v, 1, inf) + (1 + C) * semi(v, 2, inf)
    - last = (1 + C_2) * norm(v.d(), 1, inf)
  A_8:
    - left <= C
  A_9:
    - left <= C_P(norm(g, ell - k + 1, inf))
  A_10:
    - left <= C_P(norm(f, ell - 1, inf), norm(v, ell - 1, inf))
  A_11:
    - left <= 1 + C
  A_3:
    - left <= (1 + C) * norm(v, k, inf)
  A_13:
    - a = semi(f, 1, inf) * semi(v, 1, inf)
  A_19:
    - right = C_P(norm(f, s, inf), norm(v, s, 2)) * semi(v, 1, 2)
  A_20:
    - left <= C * semi(v, k, 2)
  A_21:
    - left <= (1 + C) * semi(v, s, 2)
  A_22:
    - left <= semi(v, s, 2) + C * size
  A_23:
    - high = semi(v, s, 2) + C * norm(v, s, 2)
  A_2:
    - left <= (1 + C) * star(v, s)
  A_52:
    - right = star(w1 - w2, s)
  A_53:
    - right = norm(v, s + 1, inf) * weighted(w1 - w2, s, mu)

The hypothesis on the step keeps the slope of the foot between 1/2 and 3/2:
  line_2_11:
    - sup(gamma ** (-1)) <= a ** (-1)
    - sup(gamma ** (-1)) <= 1 + 3 / 2
  line_2_12:
    - middle <= (1 + 3 / 2) * semi(v, 1, inf)
  A_45:
    - sup(B(s, s, X)) <= 1 + C
  A_47:
    - left <= (1 + C) * semi(v, s, 2)
  A_49:
    - l2(v.after(X)) <= l2(v) + C_2 * l2(v)

The line does not involve the mean, and by Poincare's inequality the highest seminorm bounds the lower ones:
  line_3_5:
    - left <= semi(f, 1, inf) * dt * semi(v, 1, inf) * W(1, 0)
  line_3_6:
    - left <= C * dt * semi(v, s + 1, inf) * W(1, s)
  line_3_7:
    - l2(tau_3) <= C_P(sup(f), semi(v, 3, 2)) * dt
  line_3_8:
    - left <= C_P(of_f, semi(v, s + 3, 2), of_new) * dt
    - of_new = semi(new, s, 2)
  line_3_10:
    - C = C_P(norm(f, s, inf), semi(new, s, 2))
  A_5:
    - C_2 = C_P(norm(f, 2, inf), semi(v, 2, inf))
  A_8:
    - C = C_P(norm(f, ell, inf), semi(v, ell - 1, inf))
  A_9:
    - left <= C_P(semi(g, ell - k + 1, inf)) * dt
  A_10:
    - left <= C_P(norm(f, ell - 1, inf), semi(v, ell - 1, inf)) * dt
  A_3:
    - C = C_P(norm(f, k, inf), semi(v, k, inf))
  A_19:
    - right = C_P(norm(f, s, inf), semi(v, s, 2)) * dt * semi(v, 1, 2)
  A_20:
    - C = C_P(norm(f, s - 1, inf), semi(v, s, 2))
  A_21:
    - C = C_P(semi(f, 1, inf), semi(v, 2, 2))
  A_22:
    - size = semi(v, s, 2)
    - C = C_P(norm(f, s, inf), semi(v, s, 2))
  A_23:
    - high = semi(v, s, 2) + C * dt * semi(v, s, 2)
    - C = C_P(norm(f, s, inf), semi(v, s, 2))
  A_2:
    - C = C_P(norm(f, s, inf), semi(v, s, 2))
  A_30:
    - middle <= C_P(semi(v, s, 2)) * norm(f, s, inf)
  A_25:
    - C = C_P(semi(v, s, 2))
  A_34:
    - highest <= C * semi(v1 - v2, s, 2)
    - right = C * semi(v1 - v2, s - 1, 2)
  A_37:
    - first = sum((semi(f, k, inf) for k in orders)) * semi(v1 - v2, s, 2)
  A_40:
    - left <= (1 + rate * semi(w, 2, 2)) * l2(phi)
  A_42:
    - left <= C_P(semi(w, s, 2)) * right
  A_43:
    - left <= C * dt * semi(v, 2, 2)
    - C = C_P(norm(f, s, inf), semi(w, s, 2))
  A_44:
    - C = C_P(norm(f, s - 1, inf), semi(w, s - 1, inf))
  A_46:
    - left <= C * dt * semi(v, s - 1, 2)
    - C = C_P(norm(f, s - 1, inf), semi(w, s, 2))
  A_48:
    - left <= semi(v, s, 2) + C * dt * semi(v, s, 2)
    - C = C_P(norm(f, s, inf), semi(w, s, 2))
  A_49:
    - high <= semi(v, s, 2) + C * dt * semi(v, s, 2)
    - C_2 = C_P(semi(f, 1, inf), semi(w, 2, 2))
    - C = C_P(norm(f, s, inf), semi(w, s, 2))
  A_38:
    - C = C_P(norm(f, s, inf), semi(w, s, 2))
  A_50:
    - l2(phi.after(X)) <= (1 + semi(f, 1, inf) * semi(w, 2, 2) * dt) * l2(phi)
    - semi(v.after(X), s, 2) <= semi(v, s, 2) + C * dt * semi(v, s, 2)
    - C = C_P(norm(f, s, inf), semi(w, s, 2))
    - extra = C * dt * (l2(v) ** 2 + mu * semi(v, s, 2) ** 2) ** 0.5
  A_39:
    - C = C_P(norm(f, s, inf), semi(w, s, 2))
  A_54:
    - right = semi(v, s + 1, inf) * star(X1 - X2, s)
  A_55:
    - left <= 1 + C_P(semi(w, s, 2), dt) * norm(f, s, inf)
  A_52:
    - left <= C * semi(v, s + 1, inf) * right
    - C = C_P(norm(f, s + 1, inf), semi(w1, s, 2), star(w2, s), dt)
    - C = C_P(norm(f, s + 1, inf), star(w1, s), semi(w2, s, 2), dt)
  A_58:
    - left <= right * semi(v, s + 1, inf)
  A_53:
    - right = dt * semi(v, s + 1, inf) * weighted(w1 - w2, s, mu)
    - C = C_P(norm(f, s + 1, inf), semi(w1, s, 2), star(w2, s), dt, mu)
    - C = C_P(norm(f, s + 1, inf), star(w1, s), semi(w2, s, 2), dt, mu)

The factor that is dropped is bounded by a norm that the constant names:
  A_19:
    - right = C_P(norm(f, s, inf), norm(v, s, 2)) * dt
  A_20:
    - left <= C * dt
  A_22:
    - left <= semi(v, s, 2) + C * dt
  A_23:
    - high = semi(v, s, 2) + C * dt
  A_29:
    - sup(B(s, k, v)) <= C_P(pointwise)
    - sup(B(s, k, v)) <= C_P(integral)

What is bounded is at least quadratic in v, and the Gagliardo-Nirenberg inequalities share out its derivatives:
  A_19:
    - right = semi(v, 1, 2) ** 2 * (C_P(norm(f, s, inf), norm(v, s, 2)) * dt)
    - right = C_P(norm(f, s, inf), norm(v, s, 2)) * dt * semi(v, 0, 2)
  A_22:
    - left <= semi(v, s, 2) + size ** 2 * C * dt
  A_23:
    - high = semi(v, s, 2) + norm(v, s, 2) ** 2 * (C * dt)
  A_29:
    - sup(B(s, k, v)) <= pointwise ** 2 * C_P(pointwise)
    - sup(B(s, k, v)) <= integral ** 2 * C_P(integral)

By Moser's inequality the highest derivatives enter linearly, and the right side carries them already:
  line_3_6:
    - C = C_P(norm(f, s + 1, inf), W(0, s - 1))
  A_37:
    - C = C_P(norm(v1.d(), s - 2, 2), norm(v2.d(), s - 1, 2))
    - C = C_P(norm(v1.d(), s - 1, 2), norm(v2.d(), s - 2, 2))
  A_26:
    - C = C_P(norm(v1.d(), s - 2, 2), norm(v2.d(), s - 1, 2))
    - C = C_P(norm(v1.d(), s - 1, 2), norm(v2.d(), s - 2, 2))
  A_54:
    - left <= C_P(norm(X1.d(), s - 2, 2), norm(X2.d(), s - 1, 2)) * right
    - left <= C_P(norm(X1.d(), s - 1, 2), norm(X2.d(), s - 2, 2)) * right
  A_56:
    - C = C_P(norm(w1.d(), s - 2, 2), norm(w2.d(), s - 1, 2))
    - C = C_P(norm(w1.d(), s - 1, 2), norm(w2.d(), s - 2, 2))
  A_52:
    - C = C_P(norm(f, s + 1, inf), star(w1, s - 1), star(w2, s), dt)
    - C = C_P(norm(f, s + 1, inf), star(w1, s), star(w2, s - 1), dt)
  A_57:
    - C = C_P(norm(v1.d(), s - 2, 2), norm(v2.d(), s - 1, 2), mu)
    - C = C_P(norm(v1.d(), s - 1, 2), norm(v2.d(), s - 2, 2), mu)
  A_58:
    - C = C_P(norm(X1.d(), s - 2, 2), norm(X2.d(), s - 1, 2), mu)
    - C = C_P(norm(X1.d(), s - 1, 2), norm(X2.d(), s - 2, 2), mu)
  A_59:
    - C = C_P(norm(w1.d(), s - 2, 2), norm(w2.d(), s - 1, 2), mu)
    - C = C_P(norm(w1.d(), s - 1, 2), norm(w2.d(), s - 2, 2), mu)
  A_53:
    - C = C_P(norm(f, s + 1, inf), star(w1, s - 1), star(w2, s), dt, mu)
    - C = C_P(norm(f, s + 1, inf), star(w1, s), star(w2, s - 1), dt, mu)

The highest derivative of the outer function comes with the power s of the inner slope, so a change of variable bounds it in L2:
  A_54:
    - right = norm(v, s + 1, 2) * star(X1 - X2, s)
  A_52:
    - left <= C * norm(v, s + 1, 2) * right
  A_57:
    - left <= right * norm(g, s + 1, 2)
  A_58:
    - left <= right * norm(v, s + 1, 2)
  A_53:
    - right = dt * norm(v, s + 1, 2) * weighted(w1 - w2, s, mu)

H^s is an algebra:
  line_3_6:
    - left <= C * dt * norm(v, s + 1, 2) * W(1, s)

w and v are one step of advection apart, so that each bounds the other's norms, up to a factor 1 + C dt:
  A_5:
    - left <= C * dt * semi(v, 1, inf) + (1 + C * dt) * semi(w, 2, inf)
    - C = C_P(norm(f, 2, inf), semi(w, 1, inf))
    - last = (1 + C_2 * dt) * norm(w.d(), 1, inf)
    - C_2 = C_P(norm(f, 2, inf), norm(w, 2, inf))
  A_8:
    - C = C_P(norm(f, ell, inf), norm(w, ell - 1, inf))
  A_10:
    - left <= C_P(norm(f, ell - 1, inf), norm(w, ell - 1, inf)) * dt
  A_11:
    - C = C_P(semi(f, 1, inf), semi(w, 1, inf))
  A_3:
    - C = C_P(norm(f, k, inf), norm(w, k, inf))
  A_19:
    - right = C_P(norm(f, s, inf), norm(w, s, 2)) * dt * semi(v, 1, 2)
    - right = C_P(norm(f, s, inf), norm(v, s, 2)) * dt * semi(w, 1, 2)
  A_20:
    - left <= C * dt * semi(w, k, 2)
    - C = C_P(norm(f, s - 1, inf), norm(w, s, 2))
  A_21:
    - C = C_P(semi(f, 1, inf), norm(w, 2, 2))
  A_22:
    - size = norm(w, s, 2)
    - C = C_P(norm(f, s, inf), norm(w, s, 2))
  A_23:
    - high = semi(v, s, 2) + C * dt * norm(w, s, 2)
    - C = C_P(norm(f, s, inf), norm(w, s, 2))
  A_2:
    - C = C_P(norm(f, s, inf), star(w, s))

The reciprocal of gamma is 1 - dt f'(w) w':
  line_2_11:
    - a = dt * semi(f, 1, inf) * semi(w, 1, inf)
  line_2_12:
    - a = dt * semi(f, 1, inf) * semi(w, 1, inf)

Advection keeps the L2 norm exactly, so the term with the constant is not needed:
  A_23:
    - low = l2(v)
    - low = l2(w) + C_2 * dt * l2(v)
    - low = l2(v) + C_2 * dt
    - low = l2(v) + l2(v) ** 2 * (C_2 * dt)
    - low = l2(v) + C_2 * l2(v)
    - low = l2(v) + dt ** 2 * C_2 * l2(v)
    - low = l2(v) + C_2 * dt * l2(w)
    - C_2 = C_P(norm(v, 2, 2))
    - C_2 = C_P(semi(f, 0, inf), norm(v, 2, 2))
    - C_2 = C_P(semi(f, 1, inf), semi(v, 2, 2))
    - C_2 = C_P(semi(f, 1, inf), norm(w, 2, 2))

The second term covers the first, since the second derivative of v bounds its slope:
  A_5:
    - left <= (1 + C * dt) * semi(v, 2, inf)
    - left <= C * dt + (1 + C * dt) * semi(v, 2, inf)
    - left <= semi(v, 1, inf) ** 2 * (C * dt) + (1 + C * dt) * semi(v, 2, inf)
    - left <= dt ** 2 * C * semi(v, 1, inf) + (1 + C * dt) * semi(v, 2, inf)
    - left <= C * dt * semi(v, 0, inf) + (1 + C * dt) * semi(v, 2, inf)
    - left <= C * dt * semi(v, 1, 2) + (1 + C * dt) * semi(v, 2, inf)
    - left <= C * dt * semi(w, 1, inf) + (1 + C * dt) * semi(v, 2, inf)

The proof needs one derivative fewer in the constant than the line names:
  A_5:
    - C_2 = C_P(norm(f, 2, inf), norm(v, 1, inf))
    - C_2 = C_P(norm(f, 2, inf), norm(v, 2, 2))
  A_3:
    - C = C_P(norm(f, k, inf), norm(v, k - 1, inf))
    - C = C_P(norm(f, k, inf), norm(v, k, 2))

For a solution of (1.1) with a given viscosity, one derivative in time is worth two in space, so either norm bounds the other:
  line_3_11:
    - C = C_P(W(0, 4))
    - C = C_P(W(2, 0))
    - C = C_P(W(1, 0), W(0, 4))
    - C = C_P(W(2, 0), W(0, 3))
  line_3_12:
    - C = C_P(W(0, s + 4))
    - C = C_P(W(2, s))
    - C = C_P(W(1, s), W(0, s + 4))
    - C = C_P(W(2, s - 1), W(0, s + 4))
    - C = C_P(W(2, s), W(0, s + 3))

The interval is reflected, and the integrand is even:
  line_3_9:
    - centre = sqrt(2 * nu)
    - centre = (-sign) ** 2 * sqrt(2 * nu)

The derivative of f(w) has mean zero, so the left side exceeds 1 by the square of its norm at most:
  A_55:
    - left <= 1 + norm(f, s, inf) ** 2 * C_P(norm(w, s, 2), dt)

Not decided:
  A_15:
    - first = l2(w.d().after(X)) * sup(D(s))
