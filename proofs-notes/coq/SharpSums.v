(* The sharp form of the halving argument. If the span of the first k of n vectors always makes an angle of at
   least pi beta with the span of the others, then

     |sum v_i|^2 <= const n^(1 - 2 beta) sum |v_i|^2.

   The proof tests the angle with the LU factors of the Cauchy matrix, which is the extreme case.

     separated c v  the cosine of each of those angles is at most c
     P k            the vectors before k, summed with the weights rising beta (k - 1 - i)
     Q k            the vectors from k on, summed with the weights rising beta (i - k)

   The Cauchy matrix maps the sequence Q k to P (k + 1), up to scalar factors. So on average these two make an
   angle of at most pi beta, while P k and Q k make at least that angle. Little room is left for the P k with
   k > n, where Q k = 0, and these add up to a large multiple of sum v_i. *)
From InfSup Require Import Prelude Definitions Powers Bases Remarks Hilbert Trigonometry Binomials Cauchy.

Definition separated (X : inner_space) (c : R) n (v : 'I_n -> X) := forall k (x y : 'I_n -> R),
  (forall i : 'I_n, (k <= i)%N -> x i = 0) -> (forall i : 'I_n, (i < k)%N -> y i = 0) ->
  let before := \sum_i x i *: v i in let after := \sum_i y i *: v i in
  inner before after <= c * norm before * norm after.

(** * Far out, the scalar factors are nearly constant *)

Definition slowly_falling (w : nat -> R) :=
  forall k, [/\ 0 < w k, w k.+1 <= w k & k%:R * w k <= k.+1%:R * w k.+1].

Lemma nearly_constant w (eps : R) N k : slowly_falling w -> 0 <= eps -> k%:R < eps * N%:R ->
  (1 - eps) * w N <= w (N + k)%N /\ w (N + k)%N <= w N.
Proof.
move=> slow eps0 far; have [falls slowly] : w (N + k)%N <= w N /\ N%:R * w N <= (N + k)%:R * w (N + k)%N.
  elim: k {far} => [|k [IH1 IH2]]; first by rewrite addn0.
  have [_ step1 step2] := slow (N + k)%N.
  by rewrite addnS (le_trans step1) // (le_trans IH2).
have [w0 _ _] := slow N; have k0 : 0 <= k%:R :> R by exact: ler0n.
have N0 : 0 < N%:R :> R by nra.
by split=> //; rewrite -(ler_pmul2l N0); move: slowly; rewrite natrD; nra.
Qed.

Lemma nearly_constant_product w w' (eps : R) N k :
  slowly_falling w -> slowly_falling w' -> 0 <= eps -> eps <= 1 -> k%:R < eps * N%:R ->
  (1 - 2 * eps) * (w N * w' N) <= w (N + k)%N * w' (N + k)%N /\ w (N + k)%N * w' (N + k)%N <= w N * w' N.
Proof.
move=> slow slow' eps0 eps1 far.
have [lower upper] := nearly_constant slow eps0 far; have [lower' upper'] := nearly_constant slow' eps0 far.
have positive f j : slowly_falling f -> 0 <= f j by case/(_ j) => /ltW.
split; last by rewrite ler_pmul ?positive.
apply: le_trans (ler_pmul _ _ lower lower'); rewrite ?mulr_ge0 ?subr_ge0 ?positive //.
by have := mulr_ge0 (sqr_ge0 eps) (mulr_ge0 (positive _ N slow) (positive _ N slow')); lra.
Qed.

(* The limit N -> infinity. *)
Lemma remove_weights (s d : nat -> R) (kappa : R) n (g t : 'I_n -> R) :
  slowly_falling s -> slowly_falling d -> 0 <= kappa ->
  (forall N, kappa * d N <= s N) -> (forall k, 0 <= g k) ->
  (forall N, \sum_(k < n) s (N + (n + k))%N ^+ 2 * g k <= \sum_(k < n) s (N + k)%N * d (N + k)%N * t k) ->
  kappa * (\sum_k g k) <= \sum_k t k.
Proof.
move=> slow_s slow_d kappa0 ratio g0 weighted; apply/ler_addgt0Pr => e e0.
set G := \sum_k g k; pose Z := 2 * (kappa * G + \sum_k `|t k|).
have G0 : 0 <= G by exact: sumr_ge0.
have Z0 : 0 <= Z by rewrite mulr_ge0 ?ler0n // addr_ge0 ?mulr_ge0 // sumr_ge0.
have [eps [eps0 eps1 small]] : exists eps : R, [/\ 0 < eps, eps <= 1 / 2 & eps * Z <= e].
  have positive : 0 < Z + 2 * e by lra.
  by exists (e / (Z + 2 * e)); rewrite divr_gt0 // mulrAC !(ler_pdivr_mulr _ _ positive); split=> //; nra.
have [N large] := nat_above ((n + n)%:R / eps); have eps_le1 : eps <= 1 by lra.
have far k : (k < n + n)%N -> k%:R < eps * N%:R.
  by rewrite -(ltr_nat [numDomainType of R]) => /lt_trans; apply; rewrite mulrC -ltr_pdivr_mulr.
have [s0 _ _] := slow_s N; have [d0 _ _] := slow_d N; have sd0 := mulr_gt0 s0 d0.
have left_side : s N * d N * ((1 - 2 * eps) * kappa * G) <= \sum_(k < n) s (N + (n + k))%N ^+ 2 * g k.
  rewrite mulrA mulr_sumr; apply: ler_sum => k _; rewrite ler_wpmul2r //.
  have inside : (n + k < n + n)%N by rewrite ltn_add2l.
  apply: le_trans (nearly_constant_product slow_s slow_s (ltW eps0) eps_le1 (far _ inside)).1.
  have factor : 0 <= (1 - 2 * eps) * s N by rewrite mulr_ge0 ?(ltW s0) //; lra.
  by have := ler_wpmul2l factor (ratio N); lra.
have right_side :
    \sum_(k < n) s (N + k)%N * d (N + k)%N * t k <= s N * d N * \sum_k (t k + 2 * eps * `|t k|).
  rewrite mulr_sumr; apply: ler_sum => k _.
  have [] := nearly_constant_product slow_s slow_d (ltW eps0) eps_le1 (far k (ltn_addr n (ltn_ord k))).
  move: (s N * d N) (s _ * d _) => w w'; clear; case: (ger0P (t k)); nra.
have := le_trans left_side (le_trans (weighted N) right_side).
by rewrite ler_pmul2l // big_split -mulr_sumr /=; move: small; rewrite /Z; clear; lra.
Qed.

Section Sharp.
Variable beta : R.
Hypothesis acute : 0 < beta < 1 / 2.
Local Notation c := (cos (pi * beta)).
Local Notation d := (rising (1 - beta)).
Local Notation s := (column_scale beta).
Local Notation kappa := (sin (pi * beta) / pi / beta).

Let beta0 : 0 < beta. Proof. by case/andP: acute. Qed.
Let beta_half : beta < 1 / 2. Proof. by case/andP: acute. Qed.
Let beta01 : 0 < beta < 1. Proof. by rewrite beta0 /=; lra. Qed.
Let c_gt0 : 0 < c. Proof. by have [] := acute_angle acute. Qed.
Let kappa_gt0 : 0 < kappa. Proof. by have [? _] := acute_angle acute; rewrite !divr_gt0 ?pi_gt0. Qed.
Let d_gt0 k : 0 < d k. Proof. by apply: rising_gt0; lra. Qed.
Let e_gt0 k : 0 < rising (beta + 1) k. Proof. by apply: rising_gt0; lra. Qed.
Let sE k : s k = kappa / rising (beta + 1) k. Proof. by rewrite -[RHS]mulrA -invfM. Qed.

Lemma row_scale_slow : slowly_falling d.
Proof.
move=> k; rewrite risingS ler_pmul2r // rising_decreasing //; try lra.
by split=> //; lra.
Qed.

Lemma column_scale_slow : slowly_falling s.
Proof.
move=> k; have step := risingS (beta + 1) k; rewrite mulrS in step.
have k0 : 0 <= k%:R :> R by exact: ler0n.
have e0 := e_gt0 k; have e1 := e_gt0 k.+1.
rewrite !sE ![_%:R * _]mulrCA !(ler_pmul2l kappa_gt0) lef_pinv //; split; [exact: divr_gt0 | nra |].
rewrite ler_pdivr_mulr // mulrAC ler_pdivl_mulr // mulrS -(@ler_pmul2l _ (1 + k%:R)); last lra.
by rewrite mulrCA step !mulrA ler_pmul2r //; nra.
Qed.

(* The product of the factors 1 - beta^2 / j^2 is at most 1. *)
Lemma scale_ratio k : kappa * d k <= s k.
Proof.
rewrite sE (ler_pmul2l kappa_gt0) -[leRHS]div1r ler_pdivl_mulr //.
elim: k => [|k]; [by rewrite !rising0 mulr1 | apply: le_trans].
rewrite -(ler_pmul2l (mulr_gt0 (ltr0Sn _ k) (ltr0Sn _ k))) mulrACA !risingS mulrACA.
by rewrite ler_pmul2r ?mulr_gt0 // mulrS; have := sqr_ge0 beta; lra.
Qed.

Section Vectors.
Variables (X : inner_space) (n : nat) (v : 'I_n -> X).
Let P k : X := \sum_(i < n) toeplitz beta i.+1 k *: v i.
Let Q k : X := \sum_(i < n) toeplitz beta k i *: v i.

(* How far the angle between p and q stays below pi beta. *)
Let slack (p q : X) : R := 2 * inner p q - c * (norm p ^+ 2 + norm q ^+ 2).

(** * The Cauchy matrix maps Q to P *)

(* Give the vectors the indices N, ..., N + n - 1 in a matrix of order N + 2 n. *)
Lemma average_angle N : 0 <= \sum_(k < n + n) slack (s (N + k) *: P k.+1) (d (N + k) *: Q k).
Proof.
pose q (j : 'I_(N + (n + n))) := d j *: \sum_(i < n) toeplitz beta j (N + i) *: v i.
pose p (k : 'I_(N + (n + n))) := s k *: \sum_(i < n) toeplitz beta (N + i) k *: v i.
have image (k : 'I_(N + (n + n))) : p k = \sum_(j < N + (n + n)) cauchy_entry beta j k *: q j.
  under eq_bigr do rewrite scalerA scaler_sumr.
  rewrite exchange_big /p scaler_sumr; apply: eq_bigr => i _.
  rewrite scalerA -(@cauchy_row _ (N + (n + n)) beta01) ?ltn_add2l ?ltn_addr // scaler_suml.
  by apply: eq_bigr => j _; rewrite scalerA [d j * _]mulrC.
apply: le_trans (cauchy_sector beta01 (ltW c_gt0) image) _.
rewrite big_split_ord -[leRHS]add0r; apply: ler_add.
  rewrite -oppr_ge0 -sumrN; apply: sumr_ge0 => k _; have -> : p (lshift _ k) = 0.
    by rewrite /p big1 ?scaler0 // => i _; rewrite toeplitz_below ?scale0r //= ltn_addr.
  by rewrite inner0l mulr0 sub0r opprK mulr_ge0 ?addr_ge0 ?sqr_ge0 ?ltW.
apply: ler_sum => k _.
have -> : p (rshift N k) = s (N + k) *: P k.+1.
  by congr (_ *: _); apply: eq_bigr => i _; rewrite toeplitz_shift.
have -> // : q (rshift N k) = d (N + k) *: Q k.
by congr (_ *: _); apply: eq_bigr => i _; rewrite toeplitz_shift.
Qed.

(** * The step from P k to P (k + 1) costs little *)

(* The sum is a quadratic form with the symbol (1 - z)^(1 - 2 beta). Its coefficients are 1 and then negative,
   with partial sums that stay positive, so Schur's test bounds it by 2. *)
Lemma cost_of_shift : \sum_(k < n) inner (P k.+1 - P k) (Q k) <= 2 * \sum_i norm (v i) ^+ 2.
Proof.
pose A := toeplitz (beta + beta); pose x i j := A i j - A i.+1 j.
have A0 i j : 0 <= A i j by apply: toeplitz_ge0; lra.
have -> : \sum_(k < n) inner (P k.+1 - P k) (Q k) = \sum_(i < n) \sum_(j < n) x i j * inner (v i) (v j).
  under eq_bigr do rewrite innerDl innerNl !inner_sums -sumrB.
  rewrite exchange_big; apply: eq_bigr => i _; under eq_bigr do rewrite -sumrB.
  rewrite exchange_big; apply: eq_bigr => j _.
  by rewrite /x /A -!(toeplitz_product _ _ _ (ltn_ord j)) mulrBl !mulr_suml -sumrB.
pose y (i j : 'I_n) := 2 * (i == j)%:R - x i j.
have term (i j : 'I_n) : 2 * (x i j * inner (v i) (v j)) <= y i j * norm (v i) ^+ 2 + y i j * norm (v j) ^+ 2.
  rewrite /y; have [<-|differ] := eqVneq i j.
    by rewrite /x /A toeplitz_diagonal toeplitz_below // norm_sqr /=; lra.
  have negative : x i j <= 0.
    rewrite subr_le0 /A /toeplitz; move: differ; rewrite -val_eqE /=; case: ltngtP => // ij _.
    by apply: rising_decreasing; [lra | lra | exact: leq_sub2l].
  by have := inner_le_squares (- v i) (v j); rewrite innerNl normN /=; move: negative; clear; nra.
have delta (i : 'I_n) : \sum_j 2 * (j == i)%:R = 2 :> R.
  by rewrite (bigD1 i) //= eqxx mulr1 big1 ?addr0 // => j /negPf->; rewrite mulr0.
have rows i : \sum_j y i j <= 2.
  rewrite sumrB; under eq_bigr do rewrite eq_sym.
  rewrite delta ger_addl oppr_le0 -(big_mkord xpredT (x i)).
  by rewrite (telescope_sumr (A i.+1)) // subr0.
have columns j : \sum_i y i j <= 2.
  rewrite sumrB delta ger_addl -sumrN; under eq_bigr do rewrite opprB.
  rewrite -(big_mkord xpredT (fun i => A i.+1 j - A i j)) (telescope_sumr (A^~ j)) //.
  by rewrite subr_le0 {1}/A toeplitz_below.
rewrite -(@ler_pmul2l _ 2) ?ltr0n // [leRHS]mulr_natl [leRHS]mulr2n.
apply: (@le_trans _ _ (\sum_i \sum_j y i j * norm (v i) ^+ 2 + \sum_i \sum_j y i j * norm (v j) ^+ 2)).
  rewrite -big_split mulr_sumr; apply: ler_sum => i _.
  by rewrite -big_split mulr_sumr; apply: ler_sum => j _; exact: term.
rewrite [X in _ + X <= _]exchange_big mulr_sumr.
by apply: ler_add; apply: ler_sum => i _; rewrite -mulr_suml ler_wpmul2r ?sqr_ge0.
Qed.

(** * So the late P k are small *)

Hypothesis apart : separated c v.

Lemma each_angle (x y : R) k : slack (x *: P k) (y *: Q k) <= 0.
Proof.
have : inner (x *: P k) (y *: Q k) <= c * norm (x *: P k) * norm (y *: Q k).
  rewrite !scaler_sumr !(eq_bigr _ (fun i _ => scalerA _ _ (v i))).
  by apply: (@apart k) => i ?; rewrite toeplitz_below ?mulr0.
by have := mulr_ge0 (ltW c_gt0) (sqr_ge0 (norm (x *: P k) - norm (y *: Q k))); rewrite /slack; lra.
Qed.

Lemma weighted_tail N :
  \sum_(k < n) s (N + (n + k)) ^+ 2 * (c * norm (P (n + k).+1) ^+ 2)
  <= \sum_(k < n) s (N + k) * d (N + k) * (2 * inner (P k.+1 - P k) (Q k)).
Proof.
have scaled (x : R) (w : X) : norm (x *: w) ^+ 2 = x ^+ 2 * norm w ^+ 2.
  by rewrite normZ exprMn real_normK ?num_real.
pose energy k := c * (s (N + k) ^+ 2 * norm (P k) ^+ 2).
have early (k : 'I_n) : slack (s (N + k) *: P k.+1) (d (N + k) *: Q k)
    <= s (N + k) * d (N + k) * (2 * inner (P k.+1 - P k) (Q k)) - (energy k.+1 - energy k).
  have [/ltW s0 _ _] := column_scale_slow (N + k)%N.+1; have [_ falls _] := column_scale_slow (N + k)%N.
  have := ler_wpmul2l (mulr_ge0 (ltW c_gt0) (sqr_ge0 (norm (P k.+1)))) (sqr_le s0 falls).
  have := each_angle (s (N + k)) (d (N + k)) k.
  by rewrite /slack /energy addnS !scaled !innerZl !innerZr innerDl innerNl; lra.
have late (k : 'I_n) : slack (s (N + (n + k)) *: P (n + k).+1) (d (N + (n + k)) *: Q (n + k))
    = - (s (N + (n + k)) ^+ 2 * (c * norm (P (n + k).+1) ^+ 2)).
  have -> : Q (n + k) = 0 by apply: big1 => i _; rewrite toeplitz_below ?scale0r // ltn_addr.
  by rewrite /slack scaler0 inner0r norm_0 scaled; rring.
have telescope : 0 <= \sum_(k < n) (energy k.+1 - energy k).
  rewrite -(big_mkord xpredT (fun k => energy k.+1 - energy k)) telescope_sumr // /energy.
  have -> : P 0 = 0 by apply: big1 => i _; rewrite toeplitz_below ?scale0r.
  by rewrite norm_0 expr0n !mulr0 subr0 (mulr_ge0 (ltW c_gt0)) // mulr_ge0 ?sqr_ge0.
have := average_angle N; rewrite big_split_ord /= (eq_bigr _ (fun k _ => late k)) sumrN subr_ge0.
move/le_trans; apply; apply: le_trans (ler_sum _ (fun k _ => early k)) _.
by rewrite sumrB ger_addl oppr_le0.
Qed.

Lemma tail_bound : \sum_(k < n) norm (\sum_(i < n) toeplitz beta i (n + k) *: v i) ^+ 2
  <= 4 / (kappa * c) * \sum_i norm (v i) ^+ 2.
Proof.
have := remove_weights column_scale_slow row_scale_slow (ltW kappa_gt0) scale_ratio
  (fun k => mulr_ge0 (ltW c_gt0) (sqr_ge0 _)) weighted_tail.
rewrite -!mulr_sumr => /le_mul_trans/(_ (ler0n _ 2) cost_of_shift).
rewrite [4 / _ * _]mulrAC ler_pdivl_mulr ?(mulr_gt0 kappa_gt0) //.
by rewrite [X in _ -> X <= _]mulrC -[kappa * c * _]mulrA [2 * (2 * _)]mulrA -natrM.
Qed.

End Vectors.

Lemma norm_sum_le (X : inner_space) n (x : 'I_n -> X) :
  norm (\sum_k x k) ^+ 2 <= n%:R * \sum_k norm (x k) ^+ 2.
Proof.
rewrite norm_sqr -(eq_bigr _ (fun k _ => scale1r (x k))) inner_sums.
apply: (@le_trans _ _ (\sum_j \sum_k (norm (x j) ^+ 2 / 2 + norm (x k) ^+ 2 / 2))).
  by apply: ler_sum => j _; apply: ler_sum => k _; have := inner_le_squares (x j) (x k); lra.
under eq_bigr do rewrite big_split.
rewrite big_split /= [X in X + _]exchange_big sumr_const card_ord -mulr_suml -[_ *+ n]mulr_natl.
lra.
Qed.

(* The weight of v_i in the sum of the late P k. *)
Lemma late_weight n (i : 'I_n) : beta * n%:R `^ beta / 2 <= \sum_(k < n) toeplitz beta i (n + k).
Proof.
have each (k : 'I_n) : rising beta (n + n) <= toeplitz beta i (n + k).
  rewrite /toeplitz ltnW ?ltn_addr //; apply: rising_decreasing => //; first lra.
  by have := ltn_ord k; clear; lia.
apply: le_trans (ler_sum _ (fun k _ => each k)); rewrite sumr_const card_ord -[leRHS]mulr_natl.
have [m twice] : exists m, (n + n = m.+1)%N by exists (n + n).-1; have := ltn_ord i; clear; lia.
have : beta * n%:R `^ beta <= (n + n)%:R * rising beta (n + n).
  rewrite twice risingS rising_shift ler_pmul2l //.
  apply: le_trans (rising_growth _ _); last by apply/andP; split; lra.
  by rewrite ler_power ?ler0n ?(ltW beta0) // ler_nat -twice leq_addr.
by rewrite natrD; lra.
Qed.

(* Divide each vector by its weight, so that the late P k add up to the sum of the v_i. *)
Theorem sharp_sum (X : inner_space) n (v : 'I_n -> X) : (0 < n)%N -> separated c v ->
  norm (\sum_i v i) ^+ 2
    <= 16 * pi / (beta * sin (pi * beta) * c) * n%:R `^ (1 - 2 * beta) * \sum_i norm (v i) ^+ 2.
Proof.
rewrite -(ltr0n [numDomainType of R]) => n0 apart; pose least := beta * n%:R `^ beta / 2.
have least0 : 0 < least := divr_gt0 (mulr_gt0 beta0 (power_gt0 _ n0)) (ltr0Sn _ 1).
pose u (i : 'I_n) := \sum_(k < n) toeplitz beta i (n + k); pose w i := (u i)^-1 *: v i.
have u0 i : 0 < u i := lt_le_trans least0 (late_weight i).
have apart_w : separated c w.
  move=> k x y before after; rewrite /= !(eq_bigr _ (fun i _ => scalerA _ _ (v i))).
  by apply: (apart k) => i; [move/before-> | move/after->]; rewrite mul0r.
have -> : \sum_i v i = \sum_(k < n) \sum_(i < n) toeplitz beta i (n + k) *: w i.
  by rewrite exchange_big; apply: eq_bigr => i _; rewrite -scaler_suml scalerKV ?gt_eqF //; exact: u0.
have shorter : \sum_i norm (w i) ^+ 2 <= least^-1 ^+ 2 * \sum_i norm (v i) ^+ 2.
  rewrite mulr_sumr; apply: ler_sum => i _; rewrite -exprMn sqr_le // normZ ler_wpmul2r //.
  by rewrite gtr0_norm ?invr_gt0 // lef_pinv ?posrE //; exact: late_weight.
have factor0 : 0 <= 4 / (kappa * c) by rewrite divr_ge0 ?ler0n // ltW // mulr_gt0.
have := le_mul_trans (tail_bound apart_w) factor0 shorter.
move=> /(le_mul_trans (norm_sum_le _) (ltW n0)) /le_trans; apply.
have -> : n%:R `^ (1 - 2 * beta) = n%:R / (n%:R `^ beta) ^+ 2.
  apply: (canRL (mulfK _)); first by rewrite expf_neq0 // gt_eqF ?power_gt0.
  by rewrite !powerE // expMn -expD -[RHS]lnK //; congr exp; rring.
have [sin0 cos0] := acute_angle acute; rewrite le_eqVlt /least; apply/predU1l.
by move: (power_gt0 beta n0) pi_gt0 (beta0) sin0 cos0; clear; rfield.
Qed.

End Sharp.
