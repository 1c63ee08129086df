(** * Theorems 3.2 and 3.4, for any linear projection with P1 to P3

    This file only states. It is the paper's own form of the theorems: the operator is not
    named, and [q] is any order above [s]. [Statement] is the case of splines and Hermite
    interpolation, and does not depend on this file. *)

From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
From SL Require Import Statement.
Open Scope R_scope.

(** ** The functions that stand for H^s *)

Definition continuous_everywhere (v : R -> R) := forall x, continuous v x.

(** [P] holds except at isolated points. *)
Definition almost_everywhere (P : R -> Prop) := forall x, locally' x P.

(** On each side of each point, [v] agrees with some continuous function. *)
Definition piecewise_continuous (v : R -> R) :=
  forall x, exists left right : R -> R,
    continuous_everywhere left /\ at_left x (fun y => v y = left y) /\
    continuous_everywhere right /\ at_right x (fun y => v y = right y).

(** [v] is periodic, and its derivatives are continuous below order [k].
    That of order [k] is piecewise continuous. *)
Fixpoint sobolev (k : nat) (v : R -> R) : Prop :=
  periodic v /\
  match k with
  | O => piecewise_continuous v
  | S j => continuous_everywhere v /\ almost_everywhere (ex_derive v) /\ sobolev j (Derive v)
  end.

Definition L2 (v : R -> R) := sqrt (RInt (fun x => v x ^ 2) 0 1).

Definition seminorm (k : nat) (v : R -> R) := L2 (Derive_n v k).

(** ** The operators *)

Definition operator := (R -> R) -> R -> R.

(** (I - I_h) [v]. *)
Definition residual (I_h : operator) (v : R -> R) (x : R) := v x - I_h v x.

(** The paper asks for P1 to P3. Its proofs also use that I_h is a linear projection. *)
Record admissible (s q : nat) (C_s C_q h : R) (I_h : operator) : Prop := {
  stays_in_class : forall v, sobolev s v -> sobolev s (I_h v);
  is_linear : forall a v w, sobolev s v -> sobolev s w ->
    forall x, I_h (fun y => a * v y + w y) x = a * I_h v x + I_h w x;
  is_projection : forall v, sobolev s v -> forall x, I_h (I_h v) x = I_h v x;
  P1 : forall v w, sobolev s v -> sobolev s w ->
    seminorm s (fun x => residual I_h v x - I_h w x) ^ 2 =
    seminorm s (residual I_h v) ^ 2 + seminorm s (I_h w) ^ 2;
  P2 : forall v, sobolev s v -> L2 (residual I_h v) <= C_s * h ^ s * seminorm s v;
  P3 : forall v, periodic v -> smooth v ->
    seminorm s (residual I_h v) <= C_q * h ^ (q - s) * seminorm q v
}.

(** ** The theorems *)

(** (2.1) in the order of (1.2). Step [n] ends with the operator [I_h n]. *)
Definition is_abstract_run (I_h : nat -> operator) f nu dt u0 (steps : nat) (uh : nat -> R -> R) :=
  uh 0%nat = I_h 0%nat u0 /\
  forall n, (n < steps)%nat -> exists w,
    advects f dt (averaged nu dt (uh n)) w /\ uh (S n) = I_h (S n) w.

(** (3.19) and (3.46). *)
Definition obeys_abstract_bounds (s q : nat) (h dt C : R) (e : R -> R) :=
  sqrt (L2 e ^ 2 + seminorm s e ^ 2) <= C * (dt + h ^ (q - s) / sqrt dt + h ^ q / dt) /\
  sqrt (L2 e ^ 2 + h ^ (2 * s) / dt * seminorm s e ^ 2) <= C * (dt + h ^ q / dt).

(** Under (3.18) the scheme can be run. Every run stays in the class, as does each S^A,
    and the error obeys both bounds at every time. *)
Definition abstract_convergence :=
  forall s q C_s C_q f nu T u C_mesh eps,
    (2 <= s < q)%nat -> 0 < C_s -> 0 < C_q ->
    smooth f -> 0 <= nu -> 0 < T -> solves f nu T u -> 0 < C_mesh -> 0 < eps ->
  exists C h0 dt0, 0 < h0 /\ 0 < dt0 /\
  forall I_h h steps dt,
    (forall n, admissible s q C_s C_q h (I_h n)) -> INR steps * dt = T -> 0 < h < h0 -> dt < dt0 ->
    h ^ (2 * s) <= C_mesh * dt -> h ^ (2 * (q - s)) <= C_mesh * Rpower dt (1 + eps) ->
    let runs := is_abstract_run I_h f nu dt (u 0) in
    (exists uh, runs steps uh) /\
    forall uh n, (n <= steps)%nat -> runs n uh ->
      sobolev s (uh n) /\
      (forall w, advects f dt (averaged nu dt (uh n)) w -> sobolev s w) /\
      obeys_abstract_bounds s q h dt C (fun x => u (INR n * dt) x - uh n x).
