(** * Integrals of piecewise continuous functions

    The fundamental theorem of calculus, the change of variables, the Cauchy-Schwarz
    inequality, and the L2 norm on one period. *)

From SL Require Export Piecewise.

(** ** The integral exists, and is linear and monotone *)

Lemma is_RInt_by_pieces v (Q : R -> Prop) (V : R -> R) :
  piecewise_continuous v -> almost_everywhere Q ->
  (forall a b g, a < b -> continuous_everywhere g ->
    (forall x, a < x < b -> v x = g x /\ Q x) -> RInt g a b = V b - V a) ->
  forall a b, is_RInt v a b (V b - V a).
Proof.
  intros Hv HQ on_piece.
  assert (rising : forall a b, a < b -> is_RInt v a b (V b - V a)).
  { apply (piecewise_induction (fun a b => is_RInt v a b (V b - V a))) with v Q; auto.
    - intros a b c first second. replace (V c - V a) with (V b - V a + (V c - V b)) by ring.
      exact (is_RInt_Chasles v a b c _ _ first second).
    - intros a b g Hab Hg agree. rewrite <- (on_piece a b g) by assumption.
      apply (is_RInt_ext g).
      + rewrite Rmin_left, Rmax_right by lra. intros x Hx. symmetry. now apply agree.
      + apply (RInt_correct g), (ex_RInt_continuous g). auto. }
  intros a b. destruct (Rtotal_order a b) as [Hab | [<- | Hba]].
  - now apply rising.
  - replace (V a - V a) with 0 by ring. apply (is_RInt_point v).
  - replace (V b - V a) with (- (V a - V b)) by ring. now apply (is_RInt_swap v), rising.
Qed.

Lemma piecewise_integrable v a b : piecewise_continuous v -> ex_RInt v a b.
Proof.
  intros Hv.
  assert (rising : forall a b, a < b -> ex_RInt v a b).
  { apply (piecewise_induction (ex_RInt v) (ex_RInt_Chasles v) v _ Hv filter_true).
    intros c d g Hcd Hg agree. apply (ex_RInt_ext g).
    - rewrite Rmin_left, Rmax_right by lra. intros x Hx. symmetry. now apply agree.
    - apply (ex_RInt_continuous g). auto. }
  destruct (Rtotal_order a b) as [Hab | [<- | Hba]].
  - now apply rising.
  - apply ex_RInt_point.
  - now apply ex_RInt_swap, rising.
Qed.

#[export] Hint Resolve piecewise_integrable : piecewise.

Lemma integral_split v a b c :
  piecewise_continuous v -> RInt v a c = RInt v a b + RInt v b c :> R.
Proof. intros Hv. symmetry. apply (RInt_Chasles v); auto with piecewise. Qed.

Lemma integral_sum v w a b :
  piecewise_continuous v -> piecewise_continuous w ->
  RInt (fun x => v x + w x) a b = RInt v a b + RInt w a b :> R.
Proof. intros Hv Hw. apply (RInt_plus v w); auto with piecewise. Qed.

Lemma integral_scale c v a b :
  piecewise_continuous v -> RInt (fun x => c * v x) a b = c * RInt v a b :> R.
Proof. intros Hv. apply (RInt_scal v); auto with piecewise. Qed.

Lemma integral_constant (c a b : R) : RInt (fun _ => c) a b = (b - a) * c :> R.
Proof. apply (RInt_const a b c). Qed.

Lemma integral_ext (v w : R -> R) a b : (forall x, v x = w x) -> RInt v a b = RInt w a b :> R.
Proof. intros equal. apply RInt_ext. auto. Qed.

Lemma integral_ae_equal v w a b :
  piecewise_continuous v -> ae_equal v w -> RInt v a b = RInt w a b :> R.
Proof.
  intros Hv equal. assert (Hw : piecewise_continuous w) by now apply piecewise_ae_equal with v.
  replace (RInt w a b) with (RInt w 0 b - RInt w 0 a)
    by (rewrite (integral_split w 0 a b Hw); lra).
  apply (is_RInt_unique v), (is_RInt_by_pieces v _ (RInt w 0) Hv equal).
  intros c d g Hcd Hg agree. rewrite (integral_split w 0 c d Hw).
  transitivity (RInt w c d); [|lra].
  apply RInt_ext. rewrite Rmin_left, Rmax_right by lra.
  intros x Hx. now destruct (agree x Hx) as [<- <-].
Qed.

Lemma integral_square_nonneg v a b :
  piecewise_continuous v -> a <= b -> 0 <= RInt (fun x => v x ^ 2) a b.
Proof. intros Hv Hab. apply RInt_ge_0; auto using pow2_ge_0 with piecewise. Qed.

(** ** The fundamental theorem *)

Lemma primitive_continuous v a : piecewise_continuous v -> continuous_everywhere (RInt v a).
Proof.
  intros Hv x. apply (continuous_RInt_1 v a), filter_forall.
  intro y. apply (RInt_correct v). auto with piecewise.
Qed.

Lemma primitive_derivative v a x :
  piecewise_continuous v -> continuous v x -> is_derive (RInt v a) x (v x).
Proof.
  intros Hv at_x. apply (is_derive_RInt v _ a); [|exact at_x].
  apply filter_forall. intro y. apply (RInt_correct v). auto with piecewise.
Qed.

Definition ae_derivative (v v' : R -> R) := almost_everywhere (fun x => is_derive v x (v' x)).

Theorem fundamental_theorem v v' a b :
  continuous_everywhere v -> ae_derivative v v' -> piecewise_continuous v' ->
  RInt v' a b = v b - v a :> R.
Proof.
  intros Hv derivative Hv'.
  apply (is_RInt_unique v'), (is_RInt_by_pieces v' _ v Hv' derivative).
  intros c d g Hcd Hg agree. pose proof (continuous_piecewise g Hg) as g_piecewise.
  destruct (MVT_gen (fun x => v x - RInt g c x) c d (fun _ => 0)) as (x & _ & constant).
  - rewrite Rmin_left, Rmax_right by lra. intros x Hx. destruct (agree x Hx) as [same slope].
    apply derive_up_to_algebra with (v' x - g x); [|lra].
    apply derive_difference; [exact slope | now apply primitive_derivative].
  - intros x _. apply continuity_pt_filterlim.
    apply (continuous_difference v); [exact Hv | now apply primitive_continuous].
  - rewrite RInt_point in constant. change (zero : R_CompleteNormedModule) with 0 in constant.
    simpl. lra.
Qed.

(** A continuous derivative has no exceptional points. *)
Lemma ae_derivative_everywhere v v' :
  continuous_everywhere v -> ae_derivative v v' -> continuous_everywhere v' ->
  forall x, is_derive v x (v' x).
Proof.
  intros Hv derivative Hv' x. pose proof (continuous_piecewise v' Hv') as piecewise.
  apply (is_derive_ext (fun y => v 0 + RInt v' 0 y)).
  - intro y. rewrite (fundamental_theorem v) by assumption. simpl. ring.
  - rewrite <- (Rplus_0_l (v' x)).
    apply derive_sum; [apply (is_derive_const (v 0)) | now apply primitive_derivative].
Qed.

(** ** Change of variables *)

Lemma change_of_variables g X X' a b :
  piecewise_continuous g -> (forall x y, x < y -> X x < X y) ->
  (forall x, is_derive X x (X' x)) -> piecewise_continuous X' ->
  RInt (fun x => g (X x) * X' x) a b = RInt g (X a) (X b) :> R.
Proof.
  intros Hg rises slope HX'.
  assert (HX : continuous_everywhere X).
  { apply differentiable_continuous. intro x. now exists (X' x). }
  rewrite (fundamental_theorem (fun x => RInt g 0 (X x))).
  - rewrite (integral_split g 0 (X a) (X b) Hg). ring.
  - apply (continuous_composition (RInt g 0)); [now apply primitive_continuous | exact HX].
  - apply (ae_imp _ _ (ae_composition X HX rises _ (piecewise_continuous_ae g Hg))).
    intros x at_x. apply (derive_composition (RInt g 0)); [now apply primitive_derivative | auto].
  - apply piecewise_product; [now apply piecewise_composition | exact HX'].
Qed.

Lemma integral_over_any_period g c :
  piecewise_continuous g -> periodic g -> RInt g c (c + 1) = RInt g 0 1 :> R.
Proof.
  intros Hg period.
  assert (shifted : RInt g (0 + 1) (c + 1) = RInt g 0 c :> R).
  { rewrite <- (change_of_variables g (fun x => x + 1) (fun _ => 1)); auto with piecewise.
    - apply integral_ext. intro x. rewrite period. ring.
    - intros x y. lra.
    - intro x. now auto_derive. }
  rewrite Rplus_0_l in shifted.
  generalize (integral_split g 0 c (c + 1) Hg) (integral_split g 0 1 (c + 1) Hg). lra.
Qed.

(** ** The Cauchy-Schwarz inequality *)

Lemma integral_square_expansion t v w a b :
  piecewise_continuous v -> piecewise_continuous w ->
  RInt (fun x => (t * v x + w x) ^ 2) a b =
  t ^ 2 * RInt (fun x => v x ^ 2) a b + 2 * t * RInt (fun x => v x * w x) a b +
  RInt (fun x => w x ^ 2) a b :> R.
Proof.
  intros Hv Hw. rewrite <- !integral_scale, <- !integral_sum by auto 6 with piecewise.
  apply integral_ext. intro x. ring.
Qed.

Lemma discriminant_nonpositive A B C :
  0 <= A -> (forall t, 0 <= t ^ 2 * A + 2 * t * B + C) -> B ^ 2 <= A * C.
Proof.
  intros [positive | <-] nonneg.
  - replace (B ^ 2) with (A * C - A * ((- B / A) ^ 2 * A + 2 * (- B / A) * B + C)) by (field; lra).
    generalize (nonneg (- B / A)). nra.
  - destruct (Req_dec B 0) as [-> | nonzero]; [lra|].
    generalize (nonneg (- (C + 1) / (2 * B))).
    replace (2 * (- (C + 1) / (2 * B)) * B) with (- (C + 1)) by now field. lra.
Qed.

Theorem cauchy_schwarz v w a b :
  piecewise_continuous v -> piecewise_continuous w -> a <= b ->
  RInt (fun x => v x * w x) a b ^ 2 <= RInt (fun x => v x ^ 2) a b * RInt (fun x => w x ^ 2) a b.
Proof.
  intros Hv Hw Hab. apply discriminant_nonpositive; [now apply integral_square_nonneg|].
  intro t. rewrite <- integral_square_expansion by assumption.
  apply integral_square_nonneg; auto with piecewise.
Qed.

(** ** The L2 norm *)

Lemma le_by_squares a b : 0 <= b -> a ^ 2 <= b ^ 2 -> a <= b.
Proof. nra. Qed.

Lemma L2_nonneg v : 0 <= L2 v.
Proof. apply sqrt_pos. Qed.

Lemma L2_squared v : piecewise_continuous v -> L2 v ^ 2 = RInt (fun x => v x ^ 2) 0 1.
Proof. intros Hv. apply pow2_sqrt, integral_square_nonneg; [exact Hv | lra]. Qed.

Lemma L2_ext v w : (forall x, v x = w x) -> L2 v = L2 w.
Proof. now intros ->%functional_extensionality. Qed.

Lemma L2_ae_equal v w : piecewise_continuous v -> ae_equal v w -> L2 v = L2 w.
Proof.
  intros Hv equal. unfold L2. f_equal. apply integral_ae_equal; [auto with piecewise|].
  apply (ae_imp _ _ equal). now intros x ->.
Qed.

Lemma L2_constant c : L2 (fun _ => c) = Rabs c.
Proof.
  unfold L2. rewrite integral_constant, <- sqrt_Rsqr_abs. f_equal. unfold Rsqr. ring.
Qed.

Lemma L2_scale c v : piecewise_continuous v -> L2 (fun x => c * v x) = Rabs c * L2 v.
Proof.
  intros Hv. unfold L2. rewrite <- sqrt_Rsqr_abs, <- sqrt_mult_alt by apply Rle_0_sqr.
  rewrite <- integral_scale by auto with piecewise.
  f_equal. apply integral_ext. intro x. unfold Rsqr. ring.
Qed.

Lemma inner_product_le v w :
  piecewise_continuous v -> piecewise_continuous w ->
  Rabs (RInt (fun x => v x * w x) 0 1) <= L2 v * L2 w.
Proof.
  intros Hv Hw. apply le_by_squares; [apply Rmult_le_pos; apply L2_nonneg|].
  rewrite pow2_abs, Rpow_mult_distr, !L2_squared by assumption.
  apply cauchy_schwarz; auto; lra.
Qed.

Lemma L2_triangle v w :
  piecewise_continuous v -> piecewise_continuous w -> L2 (fun x => v x + w x) <= L2 v + L2 w.
Proof.
  intros Hv Hw. apply le_by_squares; [generalize (L2_nonneg v) (L2_nonneg w); lra|].
  rewrite (L2_ext _ (fun x => 1 * v x + w x)) by (intro; ring).
  rewrite L2_squared, integral_square_expansion, <- !L2_squared by auto with piecewise.
  generalize (inner_product_le v w Hv Hw) (Rle_abs (RInt (fun x => v x * w x) 0 1)). lra.
Qed.

Lemma L2_dominated c v w :
  piecewise_continuous v -> piecewise_continuous w -> 0 <= c ->
  (forall x, 0 < x < 1 -> Rabs (v x) <= c * Rabs (w x)) -> L2 v <= c * L2 w.
Proof.
  intros Hv Hw Hc below. rewrite <- (Rabs_pos_eq c), <- L2_scale by assumption.
  apply sqrt_le_1_alt, RInt_le; [lra | auto with piecewise | auto with piecewise |].
  intros x Hx. generalize (pow_maj_Rabs _ _ 2 (below x Hx)).
  now rewrite !Rpow_mult_distr, pow2_abs.
Qed.

Lemma L2_le_sup M v :
  piecewise_continuous v -> (forall x, 0 < x < 1 -> Rabs (v x) <= M) -> L2 v <= M.
Proof.
  intros Hv below.
  assert (nonneg : 0 <= M) by (generalize (below (1 / 2)) (Rabs_pos (v (1 / 2))); lra).
  replace M with (M * L2 (fun _ => 1)) by (rewrite L2_constant, Rabs_R1; ring).
  apply L2_dominated; auto with piecewise.
  intros x Hx. rewrite Rabs_R1, Rmult_1_r. auto.
Qed.
