(* The hypotheses of section 8 can be met. V is R^3, the scalar product of H is a quarter of that of V, and A
   is the non-symmetric matrix M of Examples.v. The source vanishes, and the solution exp(-t) (1, 0, 1) is
   in no discrete space, so the estimator is positive on every partition and Algorithm 1 never ends. *)
From Coq Require Rtrigo_def Ranalysis1 Exp_prop.
From InfSup Require Import Prelude Definitions Norms Bases Remarks Hilbert Examples Adaptivity Intervals.
From InfSup Require Import Integral Curves Parabolic Gelfand CrankNicolson TimeEstimator RateConstants.
From InfSup Require Import Marking Rates ParabolicTheorems UniformSteps.

Definition quarter (g v : euclidean 3) : R := inner (4^-1 *: g) v.

Lemma quarter_dual g : dual_norm quarter g = norm g / 4.
Proof. by rewrite (@dual_norm_of_representative _ _ g (4^-1 *: g)) // normZ ger0_norm 1?mulrC //; lra. Qed.

Definition decay : evolution.
Proof.
apply: (@Evolution (euclidean 3) quarter (mulmx M) 1 (1 / 4) (3 / 4) (1 / 2) 4).
- exists 3%N; have [w [free spans]] := coordinates_subspace 3 2; exists w; split=> // x; split=> // _.
  by apply/spans; rewrite /coordinates Blocks.keep_all ?mul1mx // => i; exact: (ltn_ord i).
- by move=> v w; rewrite /quarter !innerZl inner_sym.
- by move=> g; exact: inner_form_right.
- by move=> v /inner_definite; rewrite /quarter innerZl; lra.
- by move=> c x y; rewrite mulmxDr scalemxAr.
- exact: ltr01.
- by apply/andP; split; lra.
- exact: ler0n.
- by move=> v; rewrite /quarter innerZl euclidean_norm -M_coercive div1r.
- by move=> v; rewrite quarter_dual !euclidean_norm; have := norm2M v M_bounded; lra.
- by move=> v; rewrite /quarter innerZl norm_sqr; lra.
- by move=> v; rewrite quarter_dual; lra.
Defined.

Definition whole : seq interval := [:: (0, 1)].
Definition start : decay := triple 1 0 1.
Definition no_source (t : R) : decay := 0.
Definition solution (t : R) : decay := exp (- t) *: start.

Lemma whole_partition : partition 0 (t_end decay) whole.
Proof. by split=> //; exact: ltr01. Qed.

Lemma whole_cfl : cfl_condition decay 4 whole.
Proof. by move=> I; rewrite inE => /eqP->; rewrite /width /=; lra. Qed.

Lemma no_source_affine T : piecewise_affine T no_source.
Proof. by move=> I _; exists 0, 0 => t _; rewrite scaler0 addr0. Qed.

Lemma start_eigenvector : operator start = start.
Proof. by apply/colP => -[[|[|[|//]]] ?]; compute_entries; lra. Qed.

Lemma start_nonzero : start != 0.
Proof. by apply/eqP => /colP/(_ ord0); compute_entries; lra. Qed.

Lemma solution_derivative t : has_derivative solution t (- solution t).
Proof.
have falling : has_slope (fun s => exp (- s)) t (exp (- t) * -1).
  with_strategy transparent [exp] exact (Ranalysis1.derivable_pt_lim_comp _ _ _ _ _
    (Ranalysis1.derivable_pt_lim_opp _ _ _ (slope_id t)) (Exp_prop.derivable_pt_lim_exp _)).
move=> v; apply: slope_ext (slopeM falling (slope_const (inner start v) t)) _ _ => [s|]; rewrite /solution.
  by rewrite innerZl.
by rewrite innerNl innerZl; rring.
Qed.

Example solution_is_exact T : solves_exactly no_source start T solution.
Proof.
split=> [I _ | | I _ t _].
- exists solution, (fun t => - solution t); split=> // [|v]; first exact: solution_derivative.
  apply: continuous_ext (slope_continuous (fun t => solution_derivative t (- v))) _ => t.
  by rewrite innerNl innerNr.
- by rewrite /solution oppr0 exp0 scale1r.
rewrite (derivativeE (solution_derivative t)) /solution.
by rewrite (mapZ (@operator_linear decay)) start_eigenvector addNr.
Qed.

(* If the estimator vanished, the discrete solution would be constant at first, and then 0 = A u(0). *)
Example estimator_positive T uT : bisections whole T -> crank_nicolson no_source start T uT ->
  0 < estimate no_source uT T predT.
Proof.
move=> /partition_bisections/(_ whole_partition) part [trial initial scheme].
have [|I IT /andP[lo hi]] := @partition_covers _ _ _ 0 part; first by rewrite lexx ltr01.
have proper := partition_proper part IT; have mid := inside_midpoint proper.
have injective (v : decay) : operator v = 0 -> v = 0.
  move=> zero; apply/norm_le0/le_of_sqr => //; have := coercive v.
  by rewrite zero pairingE (map0 (@riesz_linear decay)) inner0l [coercivity _]/=; lra.
rewrite sqrtr_gt0 ltNge; apply: contra start_nonzero => /terms_le0/(_ IT) vanishing.
have flat : slope I uT = 0.
  have := vanishing (fun J _ => sqr_ge0 _); rewrite (indicator_sqr part (@no_source_affine T) trial IT).
  rewrite pmulr_rle0 ?exprn_gt0 ?width_gt0 // /drift (@line_derivative _ I _ 0 0) //; last exact: line_const.
  rewrite sub0r (mapN (@riesz_linear decay)) normN => small.
  by apply/injective/riesz_le0/le_of_sqr => //; lra.
have at_zero : within I 0 by rewrite /within lo ltW.
apply/eqP/injective; have := scheme I IT.
by rewrite (affine_slope proper (trial I IT) at_zero (inside_within mid)) flat scaler0 !add0r initial.
Qed.

Lemma positive_by_square (x y k : R) : 0 <= x -> 0 < y -> y <= k * x ^+ 2 -> 0 < x.
Proof. by rewrite le0r => /predU1P[-> | //]; lra. Qed.

Lemma starts_nonzero u : piecewise_smooth whole u -> u 0 = start -> 0 < norm_X u.
Proof.
move=> smooth initial; apply: positive_by_square (sqrtr_ge0 _) _ (SpaceTime.trace_le whole_partition smooth).
by rewrite initial pairing_definite // start_nonzero.
Qed.

(** * The theorems applied: Coq accepts each only if every hypothesis is supplied *)

Definition solutions_exist :=
  crank_nicolson_solvable start whole_partition (@no_source_affine whole) whole_cfl.

Example lemmas_apply : exists u u' : R -> decay,
  let halves := halved whole 1 in let eta := estimate no_source u whole in
  [/\ forall v phi, step_function whole v -> space_time_form u v phi = load no_source start v phi,
      exists v phi, 0 < norm_Y v phi /\
        gamma_time decay 4 * norm_X u * norm_Y v phi <= space_time_form u v phi,
      0 < norm_X (solution \- u) <= C_reliable decay 0 * eta predT,
      norm_X (u' \- u) <= C_reliable decay 4 * eta (whole \minus halves) &
      estimate no_source u' halves (halves \minus whole)
        <= eta (whole \minus halves) / 2 + Num.sqrt 12 * (3 / 4) * norm_L2 (u' \- u)].
Proof.
have [u scheme] := solutions_exist; have fine := halved_refines whole 1; have coarse := bisections_refl whole.
have part := whole_partition; have source := @no_source_affine whole.
have [trial initial _] := scheme _ coarse; have [trial' _ _] := scheme _ fine.
have [reliable discretely_reliable] := lemma_26 part source (scheme _ coarse).
exists (u whole), (u (halved whole 1)); split.
- exact/(lemma_23 part start source trial)/scheme.
- have [v [phi [_ ? ?]]] := lemma_24 part whole_cfl trial (starts_nonzero (trial_smooth trial) initial).
  by exists v, phi.
- rewrite (reliable _ (solution_is_exact _)) andbT.
  have efficiency := lemma_26_efficiency part source (scheme _ coarse) (solution_is_exact _).
  apply: positive_by_square (sqrtr_ge0 _) _ efficiency.
  exact/exprn_gt0/(estimator_positive coarse)/scheme.
- exact: discretely_reliable (cfl_refines part fine whole_cfl) fine (scheme _ fine).
- exact: (lemma_27 part source fine trial trial').1.
Qed.

(* The exact solution is piecewise smooth, and is not 0 at the start. *)
Example continuous_form_applies : exists v phi,
  let product := norm_X solution * norm_Y v phi in
  0 < product /\ gamma_time decay 0 * product <= space_time_form solution v phi <= C_time decay * product.
Proof.
have [smooth initial _] := solution_is_exact whole; have nonzero := starts_nonzero smooth initial.
have [v [phi [continuous positive stable]]] := lemma_24_continuous whole_partition smooth nonzero.
exists v, phi; split; first exact: mulr_gt0.
rewrite mulrA stable mulrA.
exact: le_trans (ler_norm _) (lemma_24_bounded whole_partition phi smooth continuous).
Qed.

Example theta_star_of_decay : 1 / 23 < theta_star (time_constants decay 4).
Proof. by rewrite theta_star_in_time /amplification /=; lra. Qed.

Example theorem_28_applies : exists (u : seq interval -> R -> decay) T M C,
  algorithm_1 (interval_meshes whole_partition) (fun T => indicator no_source (u T)) (1 / 23) T M /\
  forall l, [/\ crank_nicolson no_source start (T l) (u (T l)), 0 < estimate no_source (u (T l)) (T l) predT &
                estimate no_source (u (T l)) (T l) predT * (size (T l))%:R <= C].
Proof.
have [u scheme] := solutions_exist.
have [|T [M run]] :=
  @algorithm_1_exists (interval_meshes whole_partition) (fun T => indicator no_source (u T)) (1 / 23);
    first lra.
have [|C rate] :=
  adaptive_rate_one whole_partition (@no_source_affine whole) whole_cfl scheme (theta := 1 / 23).
  by rewrite theta_star_of_decay andbT; lra.
exists u, T, M, C; split=> // l; have fine := run_admissible (starts run) (proceeds run) l.
by split; [exact: scheme | exact: estimator_positive (scheme _ fine) | exact: rate run l].
Qed.
