(** * Calculus on the real line

    Coquelicot states its rules for normed modules. Here they are for real functions, in the
    form that the other files use. Nothing in this file is particular to the paper. *)

From Coq Require Export Reals Lra Lia FunctionalExtensionality.
From Coquelicot Require Export Coquelicot.
From SL Require Export Statement AbstractStatement.
Open Scope R_scope.

(** ** Neighbourhoods *)

Lemma locally_by_radius (x : R) (P : R -> Prop) :
  locally x P <-> exists d, 0 < d /\ forall y, x - d < y < x + d -> P y.
Proof.
  split.
  - intros [d near]. exists d. split; [apply cond_pos|].
    intros y Hy. apply near, Rabs_lt_between', Hy.
  - intros (d & positive & near). exists (mkposreal d positive).
    intros y Hy. apply near, Rabs_lt_between', Hy.
Qed.

(** ** Continuity *)

Section Continuity.
  Variables v w : R -> R.
  Hypothesis v_continuous : continuous_everywhere v.
  Hypothesis w_continuous : continuous_everywhere w.

  Lemma continuous_sum : continuous_everywhere (fun x => v x + w x).
  Proof. intro x. now apply (continuous_plus v w). Qed.

  Lemma continuous_difference : continuous_everywhere (fun x => v x - w x).
  Proof. intro x. now apply (continuous_minus v w). Qed.

  Lemma continuous_product : continuous_everywhere (fun x => v x * w x).
  Proof. intro x. now apply (continuous_mult v w). Qed.

  Lemma continuous_composition : continuous_everywhere (fun x => v (w x)).
  Proof. intro x. now apply continuous_comp. Qed.
End Continuity.

Lemma continuous_constant c : continuous_everywhere (fun _ => c).
Proof. intro x. apply continuous_const. Qed.

Lemma continuous_identity : continuous_everywhere (fun x => x).
Proof. intro x. apply continuous_id. Qed.

Create HintDb continuity.
#[export] Hint Resolve continuous_sum continuous_difference continuous_product
  continuous_constant continuous_identity : continuity.

Definition differentiable (v : R -> R) := forall x, ex_derive v x.

Lemma differentiable_continuous v : differentiable v -> continuous_everywhere v.
Proof. intros Hv x. apply (ex_derive_continuous v), Hv. Qed.

(** ** Derivatives *)

Lemma derive_sum (v w : R -> R) (x a b : R) :
  is_derive v x a -> is_derive w x b -> is_derive (fun y => v y + w y) x (a + b).
Proof. apply (is_derive_plus v w). Qed.

Lemma derive_difference (v w : R -> R) (x a b : R) :
  is_derive v x a -> is_derive w x b -> is_derive (fun y => v y - w y) x (a - b).
Proof. apply (is_derive_minus v w). Qed.

Lemma derive_product (v w : R -> R) (x a b : R) :
  is_derive v x a -> is_derive w x b -> is_derive (fun y => v y * w y) x (a * w x + v x * b).
Proof. apply Derive.is_derive_mult. Qed.

Lemma derive_composition (v w : R -> R) (x a b : R) :
  is_derive v (w x) a -> is_derive w x b -> is_derive (fun y => v (w y)) x (a * b).
Proof. rewrite Rmult_comm. apply (is_derive_comp v w). Qed.

(** A derivative may be found first, and simplified afterwards. *)
Lemma derive_up_to_algebra (v : R -> R) (x a b : R) : is_derive v x a -> a = b -> is_derive v x b.
Proof. now intros Hv <-. Qed.

Lemma Derive_n_succ v k : Derive_n v (S k) = Derive_n (Derive v) k.
Proof.
  induction k as [|k IH]; [reflexivity|].
  change (Derive (Derive_n v (S k)) = Derive (Derive_n (Derive v) k)). now rewrite IH.
Qed.

Lemma smooth_differentiable v : smooth v -> differentiable v.
Proof. intros Hv. exact (Hv 1%nat). Qed.

Lemma smooth_continuous v : smooth v -> continuous_everywhere v.
Proof. intros Hv. now apply differentiable_continuous, smooth_differentiable. Qed.

Lemma smooth_Derive v : smooth v -> smooth (Derive v).
Proof.
  intros Hv [|k] x; [exact I|].
  simpl. rewrite <- Derive_n_succ. apply (Hv (S (S k))).
Qed.

(** The mean value inequality. *)
Lemma increment_le (v v' : R -> R) (M a b : R) :
  (forall x, Rmin a b <= x <= Rmax a b -> is_derive v x (v' x) /\ Rabs (v' x) <= M) ->
  Rabs (v b - v a) <= M * Rabs (b - a).
Proof.
  intros Hv. destruct (MVT_abs v v' a b) as (c & -> & between).
  - intros c Hc. now apply is_derive_Reals, Hv.
  - apply Rmult_le_compat_r; [apply Rabs_pos|]. now apply Hv.
Qed.

Lemma lipschitz_by_slope v M :
  differentiable v -> (forall x, Rabs (Derive v x) <= M) ->
  forall a b, Rabs (v b - v a) <= M * Rabs (b - a).
Proof.
  intros Hv slope a b. apply increment_le with (Derive v).
  intros x _. split; [apply Derive_correct, Hv | apply slope].
Qed.

Lemma lipschitz_in_range F M L :
  differentiable F -> (forall y, Rabs y <= M -> Rabs (Derive F y) <= L) ->
  forall y z, Rabs y <= M -> Rabs z <= M -> Rabs (F y - F z) <= L * Rabs (y - z).
Proof.
  intros HF slope y z Hy%Rabs_le_between Hz%Rabs_le_between.
  apply increment_le with (Derive F). intros x between. split.
  - apply Derive_correct, HF.
  - apply slope, Rabs_le_between. revert between. apply Rmin_case; apply Rmax_case; lra.
Qed.

(** ** Bounds *)

Lemma Rabs_mult_le a b A B : Rabs a <= A -> Rabs b <= B -> Rabs (a * b) <= A * B.
Proof. intros Ha Hb. rewrite Rabs_mult. apply Rmult_le_compat; auto using Rabs_pos. Qed.

Lemma continuous_bounded F M :
  continuous_everywhere F -> exists B, 0 < B /\ forall y, Rabs y <= M -> Rabs (F y) <= B.
Proof.
  intros HF. destruct (bounded_continuity F (- M) M) as [B below]; [intros; apply HF|].
  exists (Rmax 1 B). split.
  - generalize (Rmax_l 1 B). lra.
  - intros y Hy. apply Rle_trans with B; [|apply Rmax_r].
    apply Rlt_le, below, Rabs_le_between, Hy.
Qed.

(** ** Periodic functions *)

Lemma periodic_Derive v : periodic v -> periodic (Derive v).
Proof.
  intros Hv x. change (Derive_n v 1 (x + 1) = Derive_n v 1 x).
  rewrite <- Derive_n_comp_trans. apply Derive_n_ext, Hv.
Qed.

Lemma periodic_integer_shift v x n : periodic v -> v (x + IZR n) = v x.
Proof.
  intros Hv. induction n as [|n IH|n IH] using Z.peano_ind.
  - f_equal. ring.
  - rewrite succ_IZR, <- Rplus_assoc, Hv. exact IH.
  - rewrite <- IH, <- Hv. f_equal. unfold Z.pred. rewrite plus_IZR. simpl. ring.
Qed.

Lemma periodic_takes_values_in_period v x : periodic v -> exists y, 0 <= y <= 1 /\ v x = v y.
Proof.
  intros Hv. exists (x + IZR (1 - up x)). split.
  - rewrite minus_IZR. generalize (archimed x). lra.
  - now rewrite periodic_integer_shift.
Qed.
