(* Remark 7: sublinear growth of C(N) or D(N) meets the condition q_log < 0 of Lemma 6. *)
From InfSup Require Import Prelude Definitions Constants Convergence.

Definition tends_to_minus_infinity (s : nat -> R) :=
  forall b : R, exists N0, forall N, (N0 <= N)%N -> s N <= b.

Lemma D_of_le (kappa C_est C_rel c y : R) C N :
  0 < kappa < 1 -> 0 < C_est -> 1 <= y -> C N.-1 <= 2 * c * y ->
  D_of kappa C_est C_rel C N <= D_tilde kappa C_est C_rel c * y.
Proof.
move=> /andP[k0 k1] /ltW est0 y1 /(ler_wpmul2l (mulr_ge0 est0 (sqr_ge0 C_rel))) le.
have -> : D_of kappa C_est C_rel C N = (1 + C_est * C N.-1 * C_rel ^+ 2) / (1 - kappa).
  by rewrite /D_of; rfield.
by rewrite /D_tilde [leRHS]mulrAC ler_wpmul2r ?invr_ge0 //; lra.
Qed.

Section Sublinear.
Variables (D : nat -> R) (Dt delta : R).
Hypotheses (delta_gt0 : 0 < delta) (delta_le1 : delta <= 1).
Hypothesis growth : forall N, (0 < N)%N -> 1 < D N <= Dt * N%:R `^ (1 - delta).

Lemma growth_constant_gt1 : 1 < Dt.
Proof. by have /andP[] := growth (ltn0Sn 0); rewrite powerE ?ltr01 // ln1 mulr0 exp0; lra. Qed.

(* With y = N^(delta/2), the sum in q_log is at least y^2 / Dt and the logarithm is O(y). *)
Lemma q_log_le N (b : R) : (0 < N)%N -> 1 <= b ->
  Dt * (b + 2 / delta) <= exp (delta / 2 * ln N%:R) -> q_log D N <= - b.
Proof.
move=> N0 b1; set y := exp _ => large.
have Dt1 := growth_constant_gt1; have Dt0 : 0 < Dt by lra.
have N_gt0 : 0 < N%:R :> R by rewrite ltr0n.
have lnN0 : 0 <= ln N%:R by rewrite ln_ge0 // ler1n.
have d2 : 0 < 2 / delta by rewrite divr_gt0 //; lra.
(* B bounds D(1), ..., D(N). *)
set B := Dt * exp ((1 - delta) * ln N%:R).
have B0 : 0 < B by rewrite mulr_gt0 ?exp_gt0.
have below j : (0 < j <= N)%N -> 0 < D j /\ D j <= B.
  move=> /andP[j0 jN]; have /andP[D1 le] := growth j0; split; first lra.
  apply: le_mul_trans le (ltW Dt0) _.
  rewrite powerE ?ltr0n // ler_exp ler_wpmul2l ?subr_ge0 //.
  by rewrite ler_ln ?ltr0n ?ler_nat.
have ratio : y ^+ 2 / Dt <= N%:R / B.
  rewrite ler_pdivl_mulr // mulrA divfK ?gt_eqF //.
  by rewrite -[leRHS](lnK N_gt0) /y expMn -expD ler_exp; lra.
have sum_large : N%:R / B <= \sum_(1 <= j < N.+1) (D j)^-1.
  have -> : N%:R / B = \sum_(1 <= j < N.+1) B^-1 by rewrite sumr_const_nat subn1 mulr_natl.
  by apply: ler_sum_nat => j /below[D0 DB]; rewrite lef_pinv.
have log_small : ln (D N) <= ln Dt + (1 - delta) * ln N%:R.
  have [|D0 /(ler_ln D0)] := below N; first by rewrite N0 leqnn.
  by rewrite lnM ?exp_gt0 // expK.
have y_ge : 1 + delta / 2 * ln N%:R <= y by exact: exp_ge1D.
have lnN : ln N%:R <= 2 / delta * y by rewrite mulrAC ler_pdivl_mulr //; lra.
have lnDt : 1 + ln Dt <= y by apply: le_trans (ln_le Dt0) _; nra.
have square_wins : y * (b + 2 / delta) <= y ^+ 2 / Dt by rewrite ler_pdivl_mulr //; nra.
have spare := mulr_ge0 (ltW delta_gt0) lnN0.
have surplus : 0 <= (y - 1) * (b - 1) by apply: mulr_ge0; lra.
by rewrite /q_log; lra.
Qed.

Lemma q_log_le_from N (b : R) : 1 <= b ->
  (Dt * (b + 2 / delta)) `^ (2 / delta) <= N%:R -> (0 < N)%N /\ q_log D N <= - b.
Proof.
move=> b1; have Dt1 := growth_constant_gt1.
have d2 : 0 < 2 / delta by rewrite divr_gt0 //; lra.
have base0 : 0 < Dt * (b + 2 / delta) by nra.
rewrite powerE // => large.
have N0 : (0 < N)%N by have := lt_le_trans (exp_gt0 _) large; rewrite ltr0n.
have logarithms : 2 * ln (Dt * (b + 2 / delta)) <= ln N%:R * delta.
  by have := ler_ln (exp_gt0 _) large; rewrite expK mulrAC ler_pdivr_mulr.
split=> //; apply: q_log_le => //.
by rewrite -[leLHS]lnK // ler_exp; lra.
Qed.

Theorem remark_7_explicit N0 : N_star Dt delta <= N0%:R -> (0 < N0)%N /\ q_log D N0 <= - 1.
Proof. exact: q_log_le_from. Qed.

Lemma q_log_unbounded : tends_to_minus_infinity (q_log D).
Proof.
move=> b; have [N0 large] := nat_above ((Dt * (1 + `|b| + 2 / delta)) `^ (2 / delta)).
exists N0 => N; rewrite -(ler_nat [numDomainType of R]) => N0N.
have [||_] := @q_log_le_from N (1 + `|b|); [by rewrite ler_addl | lra |].
by have := ler_norm (- b); rewrite normrN; lra.
Qed.

(* Lemma 6 for the first integer N_0 from N_star on. *)
Lemma linear_convergence_of_sublinear eta (C_mon : R) :
  summability eta D -> 0 < C_mon -> quasi_monotonicity eta C_mon ->
  linear_convergence eta (C_lin C_mon) (exp (- 1 / (N_star Dt delta + 1))).
Proof.
move=> summable mon0 monotone l k; have star0 : 0 <= N_star Dt delta by exact: power_ge0.
have D1 N (N0 : (0 < N)%N) : 1 < D N by case/andP: (growth N0).
have [N0 [N0_gt0 /remark_7_explicit[_ negative] small]] := nat_ceiling star0.
apply: le_trans (linear_convergence_from D1 summable N0_gt0 negative (ltrN10 _) mon0 monotone l k) _.
rewrite ler_wpmul2r ?sqr_ge0 // opprK [C_mon * _]mulrC ler_pmul2l ?mulr_gt0 ?exp_gt0 //.
rewrite ler_expn2r ?nnegrE ?exp_ge0 // ler_exp !mulN1r ler_opp2 lef_pinv ?posrE ?ltr0n //.
by rewrite ltr_paddl ?ltr01.
Qed.

End Sublinear.

(* Nothing is assumed of C(0), so it enters the constant. *)
Theorem remark_7 (kappa C_est C_rel c delta : R) (C : nat -> R) :
  0 < kappa < 1 -> 0 < C_est -> 0 < delta <= 1 -> (forall N, 0 <= C N) ->
  (forall N, (0 < N)%N -> C N <= c * N%:R `^ (1 - delta)) ->
  let D := D_of kappa C_est C_rel C in
  (exists Dt, forall N, (0 < N)%N -> D N <= Dt * N%:R `^ (1 - delta)) /\
  tends_to_minus_infinity (q_log D).
Proof.
move=> kappa01 est0 /andP[d0 d1] C0 growth D; pose c' := `|c| + C 0%N.
have at_least_1 N : (0 < N)%N -> 1 <= N%:R `^ (1 - delta).
  by move=> N0; rewrite power_ge1 ?ler1n ?subr_ge0.
have increasing N : N.+1%:R `^ (1 - delta) <= 1 * N.+2%:R `^ (1 - delta).
  by apply: power_le_scaled; rewrite ?ltr0n ?mul1r ?ler_nat //; lra.
have previous N : (0 < N)%N -> C N.-1 <= 2 * c' * N%:R `^ (1 - delta).
  have first0 := C0 0%N; have abs0 := normr_ge0 c; have abs := ler_norm c.
  case: N => [//|[|N]] /at_least_1 power1; rewrite /c' succnK; first nra.
  have := growth _ (ltn0Sn N); have := increasing N; have := at_least_1 _ (ltn0Sn N).
  nra.
have bound N : (0 < N)%N -> D N <= D_tilde kappa C_est C_rel c' * N%:R `^ (1 - delta).
  by move=> N0; apply: D_of_le; rewrite ?at_least_1 ?previous.
split; first by eexists; exact: bound.
by apply: (q_log_unbounded d0 d1) => N N0; rewrite D_of_gt1 //; exact: bound.
Qed.

Lemma ln_successor j : ln j.+2%:R <= ln j.+1%:R + j.+1%:R^-1.
Proof.
have j0 : 0 < j.+1%:R :> R by rewrite ltr0n.
rewrite -ler_exp expD !lnK ?ltr0n //.
apply: le_trans (ler_wpmul2l (ltW j0) (exp_ge1D _)).
by rewrite mulrDr mulr1 divff ?gt_eqF // addrC -mulrS.
Qed.

(* The borderline case: "sufficiently small" is limsup D(N) / N < 1. *)
Theorem remark_7_borderline (D : nat -> R) (c : R) N1 :
  c < 1 -> (forall N, (0 < N)%N -> 1 < D N) -> (forall N, (N1 < N)%N -> D N <= c * N%:R) ->
  tends_to_minus_infinity (q_log D).
Proof.
move=> c1 D1 growth b; have D0 N : (0 < N)%N -> 0 < D N by move/D1; lra.
have c0 : 0 < c.
  by have := lt_le_trans (D0 _ (ltn0Sn N1)) (growth _ (leqnn _)); rewrite pmulr_lgt0 ?ltr0n.
(* The sum in q_log grows like ln N / c, which beats the logarithm of D(N). *)
have term j : (N1 <= j)%N -> j.+1%:R^-1 <= c / D j.+1.
  by move=> late; rewrite ler_pdivl_mulr ?D0 // ler_pdivr_mull ?ltr0n // mulrC growth.
have harmonic N : (N1 <= N)%N -> ln N.+1%:R - ln N1.+1%:R <= c * \sum_(1 <= j < N.+1) (D j)^-1.
  move/subnK <-; elim: (N - N1)%N => [|k IH].
    by rewrite subrr pmulr_rge0 // big_nat sumr_ge0 // => j /andP[/D0/ltW]; rewrite invr_ge0.
  rewrite addSn big_nat_recr //=.
  by have := term _ (leq_addl k N1); have := ln_successor (k + N1); lra.
pose threshold := (c * ln c + ln N1.+1%:R - c * b) / (1 - c).
have [N0 large] := nat_above (exp threshold).
exists (maxn N0 N1.+1) => N; rewrite geq_max => /andP[N0N N1N].
have N_gt0 : (0 < N)%N := leq_trans (ltn0Sn N1) N1N.
have beyond : c * ln c + ln N1.+1%:R - c * b <= ln N%:R * (1 - c).
  rewrite -ler_pdivr_mulr ?subr_gt0 // -[leLHS]expK ler_ln ?exp_gt0 //.
  by apply: le_trans (ltW large) _; rewrite ler_nat.
have log_small : c * ln (D N) <= c * (ln c + ln N%:R).
  by rewrite ler_pmul2l // -lnM ?ltr0n // ler_ln ?D0 ?growth.
have next : ln N%:R <= ln N.+1%:R by rewrite ler_ln ?ltr0n ?ler_nat.
have sum_large := harmonic _ (ltnW N1N).
by rewrite -[_ <= b](ler_pmul2l c0) /q_log; lra.
Qed.
