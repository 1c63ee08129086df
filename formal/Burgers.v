(** * The solution of Section 4 meets the hypotheses

    The paper's exact solution of Burgers' equation is a polynomial in [a sin (2 PI x)],
    [a cos (2 PI x)] and [1 / (1 + a cos (2 PI x))], where [a] decays exponentially in time.
    Such polynomials are periodic and bounded, and both partial derivatives of one are
    again of this form. So the solution is smooth in the sense of [solves]. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From SL Require Import Statement.
Open Scope R_scope.

(** ** Formulas and their formal derivatives *)

Inductive formula :=
  | Constant (c : R)
  | Sine        (** [a sin (2 PI x)] *)
  | Cosine      (** [a cos (2 PI x)] *)
  | Reciprocal  (** [1 / (1 + a cos (2 PI x))] *)
  | Sum (e g : formula)
  | Product (e g : formula).

Definition Multiple (c : R) := Product (Constant c).

(** The rules of differentiation, given the derivatives of [Sine] and [Cosine]. *)
Fixpoint differentiate (d_sine d_cosine e : formula) : formula :=
  let d := differentiate d_sine d_cosine in
  match e with
  | Constant _ => Constant 0
  | Sine => d_sine
  | Cosine => d_cosine
  | Reciprocal => Multiple (-1) (Product d_cosine (Product Reciprocal Reciprocal))
  | Sum e g => Sum (d e) (d g)
  | Product e g => Sum (Product (d e) g) (Product e (d g))
  end.

Section Solution.

Variables nu A : R.
Hypothesis nu_positive : 0 < nu.
Hypothesis A_small : 0 <= A < 1.

Let rate := - 4 * PI ^ 2 * nu.
Let amplitude (t : R) := A * exp (rate * t).

Fixpoint formula_value (e : formula) (t x : R) : R :=
  match e with
  | Constant c => c
  | Sine => amplitude t * sin (2 * PI * x)
  | Cosine => amplitude t * cos (2 * PI * x)
  | Reciprocal => / (1 + amplitude t * cos (2 * PI * x))
  | Sum e g => formula_value e t x + formula_value g t x
  | Product e g => formula_value e t x * formula_value g t x
  end.

Definition in_time := differentiate (Multiple rate Sine) (Multiple rate Cosine).

Definition in_space := differentiate (Multiple (2 * PI) Cosine) (Multiple (- 2 * PI) Sine).

(** ** The amplitude stays below 1 *)

Lemma amplitude_is_nonnegative t : 0 <= amplitude t.
Proof. pose proof (exp_pos (rate * t)). unfold amplitude. nra. Qed.

Lemma amplitude_decays t : 0 <= t -> amplitude t <= A.
Proof.
  intros [t_positive | <-]; unfold amplitude.
  - assert (rate_negative : rate < 0).
    { pose proof (pow_lt PI 2 PI_RGT_0). unfold rate. nra. }
    assert (exp (rate * t) < 1) by (rewrite <- exp_0; apply exp_increasing; nra).
    nra.
  - rewrite Rmult_0_r, exp_0. lra.
Qed.

(** The time derivative in [solves] is two-sided, even at [t = 0]. *)
Lemma amplitude_stays_small_nearby t : amplitude t < 1 -> locally t (fun t' => amplitude t' < 1).
Proof.
  intros small.
  assert (is_continuous : continuous amplitude t).
  { apply (ex_derive_continuous amplitude). unfold amplitude. now auto_derive. }
  apply (is_continuous (fun a => a < 1)). now apply open_lt.
Qed.

Lemma denominator_is_bounded_below t x : 1 - amplitude t <= 1 + amplitude t * cos (2 * PI * x).
Proof. pose proof (amplitude_is_nonnegative t). pose proof (COS_bound (2 * PI * x)). nra. Qed.

(** ** The formal derivatives are the true ones *)

Lemma in_time_is_derivative e t x : amplitude t < 1 ->
  is_derive (fun t' => formula_value e t' x) t (formula_value (in_time e) t x).
Proof.
  intros small. pose proof (denominator_is_bounded_below t x) as denominator.
  induction e as [c | | | | e IHe g IHg | e IHe g IHg]; simpl; unfold amplitude in *.
  - now auto_derive.
  - auto_derive; [easy | ring].
  - auto_derive; [easy | ring].
  - auto_derive; [lra | field; lra].
  - exact (is_derive_plus _ _ _ _ _ IHe IHg).
  - exact (Derive.is_derive_mult _ _ _ _ _ IHe IHg).
Qed.

Lemma in_space_is_derivative e t x : amplitude t < 1 ->
  is_derive (formula_value e t) x (formula_value (in_space e) t x).
Proof.
  intros small. pose proof (denominator_is_bounded_below t x) as denominator.
  change (formula_value e t) with (fun y => formula_value e t y).
  induction e as [c | | | | e IHe g IHg | e IHe g IHg]; simpl.
  - now auto_derive.
  - auto_derive; [easy | ring].
  - auto_derive; [easy | ring].
  - auto_derive; [lra | field; lra].
  - exact (is_derive_plus _ _ _ _ _ IHe IHg).
  - exact (Derive.is_derive_mult _ _ _ _ _ IHe IHg).
Qed.

Lemma formal_derivatives_commute e t x :
  formula_value (in_space (in_time e)) t x = formula_value (in_time (in_space e)) t x.
Proof.
  unfold in_time, in_space.
  induction e as [c | | | | e IHe g IHg | e IHe g IHg]; simpl; rewrite ?IHe, ?IHg; ring.
Qed.

Lemma iterated_formal_derivatives_commute i e x : forall t, amplitude t < 1 ->
  formula_value (in_space (Nat.iter i in_time e)) t x =
  formula_value (Nat.iter i in_time (in_space e)) t x.
Proof.
  induction i as [| i IH]; intros t small; [reflexivity | simpl].
  rewrite formal_derivatives_commute.
  rewrite <- !(is_derive_unique _ _ _ (in_time_is_derivative _ t x small)).
  apply Derive_ext_loc, (filter_imp _ _ IH), amplitude_stays_small_nearby, small.
Qed.

(** ** Formulas are periodic and bounded *)

Lemma formula_is_periodic e t : periodic (formula_value e t).
Proof.
  intros x.
  assert (full_turn : 2 * PI * (x + 1) = 2 * PI * x + 2 * INR 1 * PI) by (simpl; ring).
  induction e; cbn [formula_value]; rewrite ?full_turn, ?sin_period, ?cos_period; congruence.
Qed.

Fixpoint formula_bound (e : formula) : R :=
  match e with
  | Constant c => Rabs c
  | Sine | Cosine => 1
  | Reciprocal => / (1 - A)
  | Sum e g => formula_bound e + formula_bound g
  | Product e g => formula_bound e * formula_bound g
  end.

Lemma formula_is_bounded e t x : 0 <= t -> Rabs (formula_value e t x) <= formula_bound e.
Proof.
  intros t_nonnegative.
  pose proof (amplitude_is_nonnegative t). pose proof (amplitude_decays t t_nonnegative).
  induction e as [c | | | | e IHe g IHg | e IHe g IHg]; simpl.
  - lra.
  - pose proof (SIN_bound (2 * PI * x)). apply Rabs_le. nra.
  - pose proof (COS_bound (2 * PI * x)). apply Rabs_le. nra.
  - pose proof (denominator_is_bounded_below t x).
    rewrite Rabs_inv, Rabs_pos_eq by lra. apply Rinv_le_contravar; lra.
  - pose proof (Rabs_triang (formula_value e t x) (formula_value g t x)). lra.
  - rewrite Rabs_mult. apply Rmult_le_compat; auto using Rabs_pos.
Qed.

(** ** The solution *)

Definition burgers_formula := Multiple (4 * nu * PI) (Product Sine Reciprocal).

Lemma burgers_formula_obeys_equation t x : amplitude t < 1 ->
  let u := burgers_formula in
  formula_value (in_time u) t x + formula_value u t x * formula_value (in_space u) t x =
  nu * formula_value (in_space (in_space u)) t x.
Proof.
  intros small. pose proof (denominator_is_bounded_below t x).
  simpl. unfold rate. field. lra.
Qed.

End Solution.

Theorem burgers_solution_solves : burgers_is_covered.
Proof.
  intros nu A T nu_positive A_small _.
  set (derivative i j := Nat.iter i (in_time nu) (Nat.iter j in_space (burgers_formula nu))).
  exists (fun i j => formula_value nu A (derivative i j)).
  exists (fun i j => formula_bound A (derivative i j)).
  intros t x [t_nonnegative _].
  assert (small : A * exp (- 4 * PI ^ 2 * nu * t) < 1).
  { pose proof (amplitude_decays nu A nu_positive A_small t t_nonnegative). lra. }
  set (u := 4 * nu * PI * _ * _ / _).
  assert (is_u : formula_value nu A (derivative 0%nat 0%nat) t x = u).
  { unfold u, Rdiv. simpl. ring. }
  split; [exact is_u | split; [| intros i j; split; [| split; [| split]]]].
  - cbv zeta. fold u. rewrite <- is_u. now apply burgers_formula_obeys_equation.
  - now apply in_time_is_derivative.
  - unfold derivative. simpl. rewrite <- iterated_formal_derivatives_commute by assumption.
    now apply in_space_is_derivative.
  - apply formula_is_periodic.
  - now apply formula_is_bounded.
Qed.
