(** * Polynomials, and Hermite's problem on one cell

    A polynomial is treated as a function with a derivative that vanishes. This agrees with
    the sums of powers in [Statement]. The main result is [hermite_polynomial_exists],
    which Section 2.2 of the paper takes for granted. *)

From SL Require Export Calculus.

(** [p] is a polynomial of degree less than [n]. *)
Fixpoint degree_below (n : nat) (p : R -> R) : Prop :=
  match n with
  | O => forall x, p x = 0
  | S k => differentiable p /\ degree_below k (Derive p)
  end.

(** ** Closure *)

Lemma degree_below_ext n (p q : R -> R) :
  (forall x, p x = q x) -> degree_below n p -> degree_below n q.
Proof. intros equal. now rewrite (functional_extensionality p q equal). Qed.

Lemma degree_below_antiderivative n (p q : R -> R) :
  (forall x, is_derive p x (q x)) -> degree_below n q -> degree_below (S n) p.
Proof.
  intros derivative q_degree. split.
  - intros x. now exists (q x).
  - apply (degree_below_ext n q); [| assumption].
    intros x. symmetry. now apply is_derive_unique.
Qed.

Lemma degree_below_S n : forall p, degree_below n p -> degree_below (S n) p.
Proof.
  induction n as [| n IH]; intros p p_degree.
  - apply (degree_below_ext 1 (fun _ => 0)); [now symmetry |].
    apply (degree_below_antiderivative 0 _ (fun _ => 0)); [intros x; now auto_derive | easy].
  - destruct p_degree as [p_differentiable derivative_degree]. split; auto.
Qed.

Lemma degree_below_le k n p : (k <= n)%nat -> degree_below k p -> degree_below n p.
Proof. induction 1; auto using degree_below_S. Qed.

Lemma degree_below_const n c : degree_below (S n) (fun _ => c).
Proof.
  apply (degree_below_antiderivative n _ (fun _ => 0)).
  - intros x. now auto_derive.
  - apply (degree_below_le 0); [lia | easy].
Qed.

Lemma degree_below_combination n a : forall p q,
  degree_below n p -> degree_below n q -> degree_below n (fun x => a * p x + q x).
Proof.
  induction n as [| n IH].
  - intros p q p_zero q_zero x. rewrite p_zero, q_zero. ring.
  - intros p q [p_differentiable p_degree] [q_differentiable q_degree].
    apply (degree_below_antiderivative n _ (fun x => a * Derive p x + Derive q x)); [| auto].
    intros x. auto_derive; [auto | now rewrite !Rmult_1_l].
Qed.

Lemma degree_below_times_factor n a : forall p,
  degree_below n p -> degree_below (S n) (fun x => (x - a) * p x).
Proof.
  induction n as [| n IH]; intros p p_degree.
  - apply degree_below_S. intros x. rewrite p_degree. ring.
  - apply (degree_below_antiderivative _ _ (fun x => 1 * p x + (x - a) * Derive p x)).
    + intros x. auto_derive; [apply p_degree | now rewrite (Rmult_1_l (Derive _ _))].
    + apply degree_below_combination; [assumption | apply IH, p_degree].
Qed.

Lemma degree_below_Derive_n n k : forall p,
  degree_below (k + n) p -> degree_below n (Derive_n p k).
Proof.
  revert n. induction k as [| k IH]; intros n p p_degree; [assumption |].
  apply (IH (S n)). now rewrite Nat.add_succ_r.
Qed.

Lemma polynomial_is_smooth n p : degree_below n p -> smooth p.
Proof.
  intros p_degree [| k] x; [exact I |].
  apply (degree_below_Derive_n (S n) k), (degree_below_le n); [lia | assumption].
Qed.

(** ** Sums of powers *)

Lemma power_sum_has_degree c d : degree_below (S d) (fun x => sum_f_R0 (fun k => c k * x ^ k) d).
Proof.
  assert (power_degree : forall k, degree_below (S k) (fun x => x ^ k)).
  { induction k as [| k IH]; [apply (degree_below_const 0 1) |].
    apply (degree_below_ext _ (fun x => (x - 0) * x ^ k)); [intros x; simpl; ring |].
    now apply degree_below_times_factor. }
  induction d as [| d IH]; [apply (degree_below_const 0 (c 0%nat * 1)) |].
  apply (degree_below_ext _ (fun x => c (S d) * x ^ S d + sum_f_R0 (fun k => c k * x ^ k) d)).
  - intros x. simpl. ring.
  - apply degree_below_combination; auto using degree_below_S.
Qed.

Lemma polynomial_is_taylor_sum d p x : degree_below (S d) p -> 0 <= x ->
  p x = sum_f_R0 (fun k => Derive_n p k 0 / INR (fact k) * x ^ k) d.
Proof.
  intros p_degree [x_positive | <-].
  - destruct (Taylor_Lagrange p d 0 x x_positive) as (y & _ & ->).
    { intros y _ k _. now apply (polynomial_is_smooth (S d)). }
    rewrite (degree_below_Derive_n 0 (S d) p) by now rewrite Nat.add_0_r.
    rewrite Rmult_0_r, Rplus_0_r, Rminus_0_r. apply sum_eq. intros k _. unfold Rdiv. ring.
  - clear p_degree. induction d as [| d IH]; [simpl; field |].
    rewrite tech5, <- IH, pow_i by lia. ring.
Qed.

(** ** Hermite's problem *)

(** The derivatives of [p] at [a], of orders below [n], are given by [data]. *)
Definition has_jet (n : nat) (p : R -> R) (a : R) (data : nat -> R) :=
  forall k, (k < n)%nat -> Derive_n p k a = data k.

Lemma Derive_n_of_newton_form c a q k x : smooth q ->
  Derive_n (fun y => c + (y - a) * q y) (S k) x =
  INR (S k) * Derive_n q k x + (x - a) * Derive_n q (S k) x.
Proof.
  intros q_smooth. revert x. induction k as [| k IH]; intros x.
  - apply is_derive_unique. simpl. auto_derive; [apply (q_smooth 1%nat) | unfold Rminus; ring].
  - etransitivity; [exact (Derive_ext _ _ x IH) |].
    assert (derivative : forall j, is_derive (Derive_n q j) x (Derive_n q (S j) x)).
    { intros j. apply Derive_correct, (q_smooth (S j)). }
    assert (factor : is_derive (fun y => y - a) x 1) by now auto_derive.
    apply is_derive_unique. eapply derive_up_to_algebra.
    + apply derive_sum; [apply is_derive_scal, derivative |].
      exact (derive_product _ _ _ _ _ factor (derivative (S k))).
    + rewrite (S_INR (S k)). cbv beta. ring.
Qed.

(** Write [p x = p a + (x - a) q x]. The other conditions at [a] become conditions on [q]. *)
Lemma newton_form_has_jet n a data q : smooth q ->
  has_jet n q a (fun k => data (S k) / INR (S k)) ->
  has_jet (S n) (fun x => data 0%nat + (x - a) * q x) a data.
Proof.
  intros q_smooth q_jet [| k] k_small; [simpl; ring |].
  rewrite Derive_n_of_newton_form, (q_jet k) by (assumption || lia).
  field. now apply not_0_INR.
Qed.

(** So do the conditions at another point [b], since they form a triangular system. *)
Lemma newton_form_has_distant_jet n c a b data : a <> b ->
  exists q_data, forall q, smooth q ->
    has_jet n q b q_data -> has_jet n (fun x => c + (x - a) * q x) b data.
Proof.
  intros distinct.
  exists (fix q_data k := match k with
                          | O => (data 0%nat - c) / (b - a)
                          | S j => (data (S j) - INR (S j) * q_data j) / (b - a)
                          end).
  intros q q_smooth q_jet [| k] k_small.
  - simpl. rewrite (q_jet 0%nat k_small : q b = _). field. lra.
  - rewrite Derive_n_of_newton_form, (q_jet k), (q_jet (S k)) by (assumption || lia).
    field. lra.
Qed.

Lemma newton_form_has_degree n c a q :
  degree_below n q -> degree_below (S n) (fun x => c + (x - a) * q x).
Proof.
  intros q_degree.
  apply (degree_below_ext _ (fun x => c * 1 + (x - a) * q x)); [intros x; ring |].
  apply degree_below_combination; [apply degree_below_const | now apply degree_below_times_factor].
Qed.

Lemma taylor_polynomial_exists n a : forall data, exists p, degree_below n p /\ has_jet n p a data.
Proof.
  induction n as [| n IH]; intros data.
  - now exists (fun _ => 0).
  - destruct (IH (fun k => data (S k) / INR (S k))) as (q & q_degree & q_jet).
    exists (fun x => data 0%nat + (x - a) * q x). split.
    + now apply newton_form_has_degree.
    + apply newton_form_has_jet; eauto using polynomial_is_smooth.
Qed.

Theorem hermite_polynomial_exists k n a b : a <> b -> forall at_a at_b,
  exists p, degree_below (k + n) p /\ has_jet k p a at_a /\ has_jet n p b at_b.
Proof.
  intros distinct. induction k as [| k IH]; intros at_a at_b.
  - destruct (taylor_polynomial_exists n b at_b) as (p & p_degree & p_jet). now exists p.
  - destruct (newton_form_has_distant_jet n (at_a 0%nat) a b at_b distinct) as (q_at_b & jet_at_b).
    destruct (IH (fun j => at_a (S j) / INR (S j)) q_at_b) as (q & q_degree & q_jet_a & q_jet_b).
    pose proof (polynomial_is_smooth _ q q_degree) as q_smooth.
    exists (fun x => at_a 0%nat + (x - a) * q x). split; [| split].
    + now apply newton_form_has_degree.
    + now apply newton_form_has_jet.
    + now apply jet_at_b.
Qed.
