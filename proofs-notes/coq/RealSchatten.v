(* Lemma 15 for every real p > 0. BlockNorms.v has p = infinity, and part (iv), which concerns p = 2 only.

     schatten_real p A              the p-th root of the sum of the p-th powers of the singular values
     block_schatten_real m blk p A  the paper's |A|_(b,p) *)
From InfSup Require Import Prelude Definitions Powers Norms Schatten Blocks BlockNorms SingularValues.

Definition schatten_real (p : R) n m (A : 'M[R]_(n, m)) : R := (\sum_(k < m) singular_value A k `^ p) `^ p^-1.

Definition block_schatten_real n m (blk : 'I_n -> nat) (p : R) := block_norm blk (@schatten_real p n m).

(* For even p this is the norm of Schatten.v. *)
Theorem schatten_real_even j n m (A : 'M[R]_(n, m)) : schatten_real (2 * j.+1)%:R A = schatten (2 * j.+1) A.
Proof.
rewrite /schatten [in RHS]mul2n doubleK -mul2n; congr (_ `^ _).
have [s0 _ [V /mulmx1C orthogonal ->]] := singular_valueP A.
rewrite trace_powC // mulmxA orthogonal mul1mx.
have diagonal (d : 'I_m -> R) i : mxpow (diag_mx (\row_k d k)) i = diag_mx (\row_k (d k ^+ i)).
  elim: i => [|i /= ->]; first by apply/matrixP => r s; rewrite !mxE.
  by rewrite mulmx_diag; congr diag_mx; apply/rowP => k; rewrite !mxE exprS.
rewrite diagonal mxtrace_diag; apply: eq_bigr => k _; rewrite mxE -exprM.
by have := s0 k; rewrite le0r => /predU1P[->|/power_nat->//]; rewrite power0 expr0n.
Qed.

Section RealExponent.
Variable p : R.
Hypothesis p_gt0 : 0 < p.

Let root_of_power (x : R) : 0 <= x -> (x `^ p) `^ p^-1 = x.
Proof. by move=> x0; rewrite power_power // divff ?gt_eqF // power1. Qed.

Let powers_ge0 m (s : 'I_m -> R) : 0 <= \sum_k s k `^ p.
Proof. by apply: sumr_ge0 => k _; exact: power_ge0. Qed.

Lemma schatten_real_le n m (A : 'M[R]_(n, m)) (c : R) (t : 'I_m -> R) : 0 <= c -> (forall k, 0 <= t k) ->
  (forall k : 'I_m, singular_value A k <= c * t k) -> schatten_real p A <= c * (\sum_k t k `^ p) `^ p^-1.
Proof.
move=> c0 t0 below; rewrite -(root_of_power c0) -powerM ?power_ge0 //.
apply: ler_power (powers_ge0 _) _; first by rewrite invr_ge0 ltW.
rewrite mulr_sumr; apply: ler_sum => k _.
by rewrite -powerM // ler_power ?singular_value_ge0 // ltW.
Qed.

Lemma schatten_realM l n m (B : 'M[R]_(l, n)) (A : 'M[R]_(n, m)) :
  schatten_real p (B *m A) <= spectral B * schatten_real p A.
Proof. by apply: schatten_real_le => // k; [exact: singular_value_ge0 | exact: singular_value_product]. Qed.

Let ones m : \sum_(k < m) 1 `^ p = m%:R.
Proof. by rewrite powerE ?ltr01 // ln1 mulr0 exp0 sumr_const card_ord. Qed.

Lemma schatten_real_le_spectral n m (A : 'M[R]_(n, m)) : schatten_real p A <= spectral A * m%:R `^ p^-1.
Proof.
rewrite -ones; apply: (@schatten_real_le _ _ _ _ (fun=> 1)) => // k; first exact: ler01.
by rewrite mulr1 singular_value_le_spectral.
Qed.

Lemma spectral_le_schatten_real n m (A : 'M[R]_(n, m)) : (0 < m)%N -> spectral A <= schatten_real p A.
Proof.
case: m A => // m A _; apply: le_trans (spectral_le_singular_value A) _.
rewrite -(root_of_power (singular_value_ge0 A 0)) ler_power ?invr_ge0 ?power_ge0 ?(ltW p_gt0) //.
by rewrite big_ord_recl ler_addl; exact: powers_ge0.
Qed.

Section BlockNorms.
Variables (n m : nat) (blk : 'I_n -> nat).
Implicit Types (A B : 'M[R]_n) (X : 'M[R]_(n, m)).
Local Notation bs := (block_schatten_real m blk p).

Let candidate_bound A X : unit_Db blk X -> schatten_real p (A *m X) <= m%:R `^ p^-1 * spectral A.
Proof.
move=> Db; apply: le_trans (schatten_real_le_spectral _) _.
by rewrite mulrC ler_wpmul2l ?power_ge0 // (spectral_mul_Db A Db).
Qed.

Lemma le_block_schatten_real A X : unit_Db blk X -> schatten_real p (A *m X) <= bs A.
Proof. exact: (le_sup (@candidate_bound A)). Qed.

Theorem lemma_15_i_real A B : bs (A *m B) <= spectral A * bs B.
Proof.
apply: sup_le (unit_Db0 m blk) => X Db; rewrite -mulmxA.
exact: le_mul_trans (schatten_realM _ _) _ (le_block_schatten_real B Db).
Qed.

Theorem lemma_15_ii_real A : block_structure m blk -> spectral A <= bs A.
Proof.
move=> blocks; apply: (spectral_by_Db blocks) => X Db.
exact: le_trans (spectral_le_schatten_real _ blocks.1) (le_block_schatten_real A Db).
Qed.

Theorem lemma_15_iii_real A : bs A <= m%:R `^ p^-1 * spectral A.
Proof. exact: sup_le (@candidate_bound A) (unit_Db0 m blk). Qed.

End BlockNorms.

(* The identity attains the bound (iii). *)
Example block_schatten_of_identity n : block_schatten_real n (scalar_blocks n) p 1%:M = n%:R `^ p^-1.
Proof.
apply/eqP; rewrite eq_le; apply/andP; split.
  by rewrite -[leRHS]mulr1; exact: le_mul_trans (lemma_15_iii_real _ _ _) (power_ge0 _ _) (spectral1 n).
have Db : unit_Db (scalar_blocks n) (1%:M : 'M[R]_n).
  by split=> [i k|]; [rewrite mxE -val_eqE => /negPf-> | exact: spectral1].
apply: le_trans (le_block_schatten_real _ Db); rewrite mulmx1 /schatten_real -ones.
by under [in leRHS]eq_bigr do rewrite (singular_value_unique _ (singular_identity n)).
Qed.

End RealExponent.
