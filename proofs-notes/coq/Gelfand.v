(* The estimates of section 8 that hold at each time. The Riesz map turns the pairing and the norm of V* into
   the inner product and the norm of V.

     riesz g     the member of V with pairing g v = inner (riesz g) v
     energy d m  |d + A m|_*^2 / alpha^2 - 2 (d, m) / alpha; think of m = u(t) and d = u'(t) *)
From InfSup Require Import Prelude Definitions Bases Remarks Hilbert FunctionSpace Curves Parabolic.

Lemma dual_norm_of_representative (V : inner_space) (p : V -> V -> R) g (r : V) :
  (forall v, p g v = inner r v) -> dual_norm p g = norm r.
Proof.
move=> pE; have below v : norm v <= 1 -> p g v <= norm r.
  by move=> unit; rewrite pE -[leRHS]mulr1; exact: le_mul_trans (inner_le _ _) _ unit.
have [v unit attained] : exists2 v, norm v <= 1 & p g v = norm r.
  have [zero | /norm_gt0 positive] := eqVneq r 0.
    by exists 0; rewrite ?pE ?zero ?inner0l norm_0 ?ler01.
  exists ((norm r)^-1 *: r); first by rewrite normZ gtr0_norm ?invr_gt0 // mulVf ?gt_eqF.
  by rewrite pE innerZr -norm_sqr mulKf ?gt_eqF.
apply/eqP; rewrite eq_le (sup_le below unit) -{1}attained.
exact: le_sup below unit.
Qed.

Section Gelfand.
Variable V : evolution.
Implicit Types (g d m v w : V).
Local Notation A := (@operator V).
Local Notation alpha := (coercivity V).
Local Notation beta := (operator_bound V).

Lemma coercivity_gt0 : 0 < alpha.
Proof. by case/andP: (bounds_ordered V). Qed.

Lemma operator_bound_gt0 : 0 < beta.
Proof. by case/andP: (bounds_ordered V); exact: lt_le_trans. Qed.

Definition riesz g : V := the 0 (fun r => forall v, pairing g v = inner r v).

Lemma pairingE g v : pairing g v = inner (riesz g) v.
Proof. by move: v; exact: theP (riesz_representation (space_finite V) (pairing_linear g)). Qed.

Lemma riesz_sym v w : inner (riesz v) w = inner (riesz w) v.
Proof. by rewrite -!pairingE pairing_sym. Qed.

Lemma riesz_linear : linear_map riesz.
Proof. by move=> c v w; apply: eq_by_inner => z; rewrite inner_linear !(riesz_sym _ z) inner_form_right. Qed.

Lemma dual_normE g : norm_dual g = norm (riesz g).
Proof. exact/dual_norm_of_representative/pairingE. Qed.

Lemma pairing_ge0 v : 0 <= pairing v v.
Proof. by have [-> | /pairing_definite/ltW //] := eqVneq v 0; rewrite pairingE inner0r. Qed.

Lemma pairing_le0 v : pairing v v <= 0 -> v = 0.
Proof. by apply: contraTeq => /pairing_definite; rewrite ltNge. Qed.

Lemma pairing_binomial s v w :
  pairing (s *: v + w) (s *: v + w) = s ^+ 2 * pairing v v + 2 * s * pairing v w + pairing w w.
Proof. by rewrite !pairingE riesz_linear; expand_inner; rewrite (riesz_sym w v); rring. Qed.

Lemma operator_le v : norm (riesz (A v)) <= beta * norm v.
Proof. by rewrite -dual_normE operator_bounded. Qed.

Lemma inverse_le v : norm v <= inverse_bound V * norm (riesz v).
Proof. by rewrite -dual_normE inverse_inequality. Qed.

Lemma riesz_le0 v : norm (riesz v) <= 0 -> v = 0.
Proof. by move=> /(le_mul_trans (inverse_le v) (inverse_bound_ge0 V)); rewrite mulr0; exact: norm_le0. Qed.

Lemma residual_le d m : norm (riesz (d + A m)) ^+ 2 <= (1 + beta ^+ 2) * (norm m ^+ 2 + norm (riesz d) ^+ 2).
Proof.
have triangle : norm (riesz (d + A m)) <= norm (riesz d) + beta * norm m.
  by rewrite (mapD riesz_linear); apply: le_trans (norm_triangle _ _) _; rewrite ler_add2l operator_le.
apply: le_trans (sqr_le _ triangle) _ => //.
by have := sqr_ge0 (beta * norm (riesz d) - norm m); lra.
Qed.

(* w is the paper's A^-T d. *)
Lemma transpose_solvable d : exists w, forall v, pairing (A v) w = pairing d v.
Proof.
have [n dimension] := space_finite V.
have [v|w|w _ zero|w _ solves] := square_system_solvable (b := fun w v => pairing (A v) w) dimension dimension
  _ _ (pairing_linear d); last by exists w => v; exact: solves.
- exact: pairing_linear.
- by move=> c v v'; rewrite operator_linear !(pairing_sym _ w) pairing_linear.
apply/norm_le0/le_of_sqr => //; rewrite -(ler_pmul2l coercivity_gt0).
by have := coercive w; rewrite zero //; lra.
Qed.

Definition energy d m : R := 1 / alpha ^+ 2 * norm (riesz (d + A m)) ^+ 2 - 1 / alpha * (2 * pairing d m).

(* Coercivity and Young's inequality, for the two test functions m and A^-T d. *)
Lemma tested_le_energy d m w :
  pairing (A w) w = pairing (d + A m) w - pairing d m -> norm w ^+ 2 <= energy d m.
Proof.
move=> tested; have alpha0 := coercivity_gt0; set g := norm (riesz (d + A m)).
have coercivity_bound : alpha * norm w ^+ 2 <= g * norm w - pairing d m.
  by apply: le_trans (coercive w) _; rewrite tested ler_add2r pairingE inner_le.
rewrite -(ler_pmul2l (exprn_gt0 2 alpha0)) [leRHS](_ : _ = g ^+ 2 - 2 * alpha * pairing d m).
  by have := ler_wpmul2l (ltW alpha0) coercivity_bound; have := sqr_ge0 (g - alpha * norm w); lra.
by rewrite /energy -/g; clear tested coercivity_bound; rfield.
Qed.

Lemma value_le_energy d m : norm m ^+ 2 <= energy d m.
Proof. by apply: tested_le_energy; rewrite !pairingE (mapD riesz_linear) innerDl; rring. Qed.

Lemma derivative_le_energy d m : norm (riesz d) ^+ 2 <= beta ^+ 2 * energy d m.
Proof.
have [w transposed] := transpose_solvable d.
have w_le : norm w ^+ 2 <= energy d m.
  apply: tested_le_energy; rewrite -(transposed m) transposed.
  by rewrite !pairingE (mapD riesz_linear) innerDl; rring.
apply: le_mul_trans (sqr_ge0 _) w_le; rewrite -exprMn sqr_le //.
apply: le_of_sqr_le_mul; first by rewrite mulr_ge0 // ltW // operator_bound_gt0.
rewrite norm_sqr -pairingE -transposed pairingE [leRHS]mulrAC.
by apply: le_trans (inner_le _ _) _; rewrite ler_wpmul2r // operator_le.
Qed.

(** * The constants *)

Lemma amplification_ge1 cfl : 1 <= amplification V cfl.
Proof. by rewrite ler_addl mulr_ge0 ?sqr_ge0 //; have := sqr_ge0 cfl; lra. Qed.

Lemma amplification_ge0 cfl : 0 <= amplification V cfl.
Proof. exact: le_trans ler01 (amplification_ge1 cfl). Qed.

Lemma weight_gt0 cfl : 0 < Num.max (1 / alpha) (1 / alpha ^+ 2) * amplification V cfl.
Proof.
by rewrite mulr_gt0 ?(lt_le_trans ltr01 (amplification_ge1 _)) // lt_maxr div1r invr_gt0 coercivity_gt0.
Qed.

Lemma gamma_time_gt0 cfl : 0 < gamma_time V cfl.
Proof. by rewrite divr_gt0 ?ltr01 // sqrtr_gt0 weight_gt0. Qed.

(* G and h are the two parts of the squared norm of a test function. *)
Lemma gamma_time_le cfl (x G h : R) : 0 <= x -> 0 <= G -> 0 <= h ->
  x ^+ 2 <= amplification V cfl * (1 / alpha ^+ 2 * G + 1 / alpha * h) ->
  gamma_time V cfl * x <= Num.sqrt (G + h).
Proof.
move=> x0 G0 h0 bound; have weight := weight_gt0 cfl.
rewrite /gamma_time div1r ler_pdivr_mull ?sqrtr_gt0 //.
apply: le_of_sqr; first by rewrite mulr_ge0 ?sqrtr_ge0.
rewrite exprMn (sqr_sqrtr (ltW weight)) sqr_sqrtr ?addr_ge0 // [Num.max _ _ * _]mulrC -mulrA.
apply: le_mul_trans bound (amplification_ge0 _) _.
by rewrite mulrDr ler_add // ler_wpmul2r // le_maxr lexx ?orbT.
Qed.

Lemma C_time_sqr : C_time V ^+ 2 = 2 + beta ^+ 2 + embedding_bound V ^+ 2 / t_end V.
Proof.
by rewrite sqr_sqrtr // addr_ge0 ?divr_ge0 ?sqr_ge0 ?(ltW (t_end_gt0 V)) // addr_ge0 ?sqr_ge0 ?ler0n.
Qed.

(* gamma <= alpha <= beta <= C. *)
Lemma gamma_le_C_time cfl : gamma_time V cfl <= C_time V.
Proof.
have /andP[alpha0 ordered] := bounds_ordered V.
have gamma_le : gamma_time V cfl * 1 <= Num.sqrt (alpha ^+ 2 + 0).
  apply: gamma_time_le; rewrite ?ler01 ?sqr_ge0 // expr1n mulr0 addr0 div1r mulVf ?gt_eqF ?exprn_gt0 // mulr1.
  exact: amplification_ge1.
rewrite mulr1 addr0 sqrtr_sqr gtr0_norm // in gamma_le.
apply: le_trans (le_trans gamma_le ordered) _; apply: le_of_sqr (sqrtr_ge0 _) _; rewrite C_time_sqr.
by have := divr_ge0 (sqr_ge0 (embedding_bound V)) (ltW (t_end_gt0 V)); lra.
Qed.

Lemma C_reliable_sqr cfl : C_reliable V cfl ^+ 2 = amplification V cfl * (1 / alpha ^+ 2 / 12).
Proof.
have alpha0 := coercivity_gt0.
by rewrite sqr_sqrtr; [rfield | rewrite divr_ge0 ?amplification_ge0 //; nra].
Qed.

End Gelfand.
Global Opaque riesz.
Arguments riesz {V} g.
