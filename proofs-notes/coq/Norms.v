(* The Frobenius and the spectral norm.

     dot A B   the Frobenius inner product, the trace of A^T B *)
From InfSup Require Import Prelude Definitions.

Definition dot n m (A B : 'M[R]_(n, m)) : R := \tr (A^T *m B).

Section Frobenius.
Variables n m : nat.
Implicit Types A B C : 'M[R]_(n, m).

Lemma dotE A B : dot A B = \sum_i \sum_j A i j * B i j.
Proof.
rewrite exchange_big; apply: eq_bigr => j _; rewrite mxE.
by apply: eq_bigr => i _; rewrite mxE.
Qed.

Lemma dotC A B : dot A B = dot B A.
Proof. by rewrite /dot -mxtrace_tr trmx_mul trmxK. Qed.

Lemma dotDr A B C : dot A (B + C) = dot A B + dot A C.
Proof. by rewrite /dot mulmxDr mxtraceD. Qed.

Lemma dotZr c A B : dot A (c *: B) = c * dot A B.
Proof. by rewrite /dot -scalemxAr mxtraceZ. Qed.

Lemma dotDl A B C : dot (A + B) C = dot A C + dot B C.
Proof. by rewrite !(dotC _ C) dotDr. Qed.

Lemma dotZl c A B : dot (c *: A) B = c * dot A B.
Proof. by rewrite !(dotC _ B) dotZr. Qed.

Lemma dot0r A : dot A 0 = 0.
Proof. by rewrite /dot mulmx0 mxtrace0. Qed.

Lemma norm2_ge0 A : 0 <= norm2 A.
Proof. exact: sqrtr_ge0. Qed.

Lemma norm2_sum_sqr A : norm2 A ^+ 2 = \sum_i \sum_j A i j ^+ 2.
Proof. by rewrite sqr_sqrtr //; do 2 (apply: sumr_ge0 => ? _); exact: sqr_ge0. Qed.

Lemma norm2_sqr A : norm2 A ^+ 2 = dot A A.
Proof. by rewrite norm2_sum_sqr dotE. Qed.

Lemma norm2_le0 A : norm2 A <= 0 -> A = 0.
Proof.
move=> A0; have : norm2 A ^+ 2 = 0 by have := norm2_ge0 A; nra.
rewrite norm2_sum_sqr pair_bigA /= => sum0; apply/matrixP => i j; apply/eqP.
by rewrite mxE -sqrf_eq0 (psumr_eq0P _ sum0 (i := (i, j))) // => ? _; exact: sqr_ge0.
Qed.

End Frobenius.
Global Opaque norm2 dot.
#[global] Hint Extern 0 (is_true (0 <= norm2 _)) => exact: norm2_ge0 : core.

Section Frobenius.
Variables n m : nat.
Implicit Types A B : 'M[R]_(n, m).

Lemma norm2Z c A : norm2 (c *: A) = `|c| * norm2 A.
Proof.
apply: eq_of_sqr; rewrite ?mulr_ge0 //.
by rewrite exprMn real_normK ?num_real // !norm2_sqr dotZl dotZr mulrA.
Qed.

Lemma norm2_0 : norm2 (0 : 'M[R]_(n, m)) = 0.
Proof. by rewrite -(scale0r 0) norm2Z normr0 mul0r. Qed.

Lemma norm2N A : norm2 (- A) = norm2 A.
Proof. by rewrite -scaleN1r norm2Z normrN1 mul1r. Qed.

Lemma norm2_gt0 A : A != 0 -> 0 < norm2 A.
Proof. by apply: contraR; rewrite -leNgt => /norm2_le0->. Qed.

Lemma norm2_tr A : norm2 A^T = norm2 A.
Proof.
apply: eq_of_sqr; rewrite // !norm2_sum_sqr exchange_big.
by do 2 (apply: eq_bigr => ? _); rewrite mxE.
Qed.

Lemma norm2D_sqr A B : norm2 (A + B) ^+ 2 = norm2 A ^+ 2 + 2 * dot A B + norm2 B ^+ 2.
Proof. by rewrite !norm2_sqr dotDl !dotDr (dotC B A); lra. Qed.

Lemma cauchy_schwarz A B : dot A B <= norm2 A * norm2 B.
Proof.
have [->|/norm2_gt0 A0] := eqVneq A 0; first by rewrite dotC dot0r mulr_ge0.
have [->|/norm2_gt0 B0] := eqVneq B 0; first by rewrite dot0r mulr_ge0.
have := sqr_ge0 (norm2 (norm2 B *: A + (- norm2 A) *: B)).
rewrite norm2D_sqr !norm2Z dotZl dotZr normrN !ger0_norm // -[dot _ _ <= _](ler_pmul2l (mulr_gt0 A0 B0)).
lra.
Qed.

Lemma norm2D A B : norm2 (A + B) <= norm2 A + norm2 B.
Proof. by apply: le_of_sqr; rewrite ?addr_ge0 // norm2D_sqr; have := cauchy_schwarz A B; lra. Qed.

Lemma norm2_cols A : norm2 A ^+ 2 = \sum_j norm2 (col j A) ^+ 2.
Proof.
rewrite norm2_sum_sqr exchange_big; apply: eq_bigr => j _; rewrite norm2_sum_sqr.
by apply: eq_bigr => i _; rewrite big_ord1 mxE.
Qed.

End Frobenius.

Lemma norm2_vector n (x : 'cV[R]_n) : norm2 x ^+ 2 = \sum_i x i ord0 ^+ 2.
Proof. by rewrite norm2_sum_sqr; apply: eq_bigr => i _; rewrite big_ord1. Qed.

Lemma col_mul n m k (A : 'M[R]_(n, m)) (B : 'M[R]_(m, k)) j : col j (A *m B) = A *m col j B.
Proof. by rewrite !colE mulmxA. Qed.

Lemma dot_mul n m k (A : 'M[R]_(n, m)) (B : 'M[R]_(m, k)) C : dot (A *m B) C = dot B (A^T *m C).
Proof. by with_strategy transparent [dot] unfold dot; rewrite trmx_mul mulmxA. Qed.

Lemma dot_trace n m (A B : 'M[R]_(n, m)) : dot A B = \tr (A^T *m B).
Proof. by with_strategy transparent [dot] unfold dot. Qed.

Lemma norm2_by_cols n m k (A : 'M[R]_(n, m)) (B : 'M[R]_(k, m)) c :
  0 <= c -> (forall j, norm2 (col j A) <= c * norm2 (col j B)) -> norm2 A <= c * norm2 B.
Proof.
move=> c0 le; apply: le_of_sqr; rewrite ?mulr_ge0 // exprMn (norm2_cols A) (norm2_cols B) mulr_sumr.
by apply: ler_sum => j _; rewrite -exprMn sqr_le.
Qed.

Lemma norm2_mul_vector n m (A : 'M[R]_(n, m)) (x : 'cV[R]_m) : norm2 (A *m x) <= norm2 A * norm2 x.
Proof.
rewrite -norm2_tr -(norm2_tr A) mulrC trmx_mul; apply: norm2_by_cols => // j.
rewrite col_mul; set y := col j _; apply: le_of_sqr; rewrite ?mulr_ge0 // norm2_vector big_ord1.
have := cauchy_schwarz x y; have := cauchy_schwarz x ((-1) *: y).
by rewrite dotZr scaleN1r norm2N dot_trace /mxtrace big_ord1; nra.
Qed.

(** * The spectral norm is the least c with |A x| <= c |x| for all x *)

Section Spectral.
Variables (n m : nat) (A : 'M[R]_(n, m)).

Let in_ball (x : 'cV[R]_m) : norm2 x <= 1 -> norm2 (A *m x) <= spectral A.
Proof.
apply: (le_sup (P := fun x => norm2 x <= 1) (f := fun x => norm2 (A *m x)) (c := norm2 A * 1)) => y.
exact: le_mul_trans (norm2_mul_vector _ _) _.
Qed.

Lemma spectral_ge0 : 0 <= spectral A.
Proof. by apply: le_trans (@in_ball 0 _); rewrite // norm2_0 ler01. Qed.

Lemma spectral_vector (x : 'cV[R]_m) : norm2 (A *m x) <= spectral A * norm2 x.
Proof.
have [->|/norm2_gt0 x0] := eqVneq x 0; first by rewrite mulmx0 !norm2_0 mulr0.
have := @in_ball ((norm2 x)^-1 *: x); rewrite -scalemxAr !norm2Z gtr0_norm ?invr_gt0 //.
by rewrite mulVf ?gt_eqF // ler_pdivr_mull // mulrC; apply.
Qed.

Lemma spectral_le c : 0 <= c -> (forall x : 'cV[R]_m, norm2 (A *m x) <= c * norm2 x) -> spectral A <= c.
Proof.
move=> c0 le; apply: (sup_le (x := 0)); last by rewrite norm2_0 ler01.
by move=> x x1; rewrite -[c]mulr1; exact: le_mul_trans (le x) c0 x1.
Qed.

End Spectral.
Global Opaque spectral.
#[global] Hint Extern 0 (is_true (0 <= spectral _)) => exact: spectral_ge0 : core.

Theorem spectral_norm_is_least_bound n m (A : 'M[R]_(n, m)) c :
  spectral A <= c <-> 0 <= c /\ forall x : 'cV[R]_m, norm2 (A *m x) <= c * norm2 x.
Proof.
split=> [le|[]]; last exact: spectral_le.
split=> [|x]; first exact: le_trans le.
by apply: le_trans (spectral_vector _ _) _; rewrite ler_wpmul2r.
Qed.

Section Spectral.
Variables n m k : nat.
Implicit Types A : 'M[R]_(n, m).

Lemma norm2M A (B : 'M[R]_(m, k)) c : spectral A <= c -> norm2 (A *m B) <= c * norm2 B.
Proof. by case/spectral_norm_is_least_bound => c0 le; apply: norm2_by_cols => // j; rewrite col_mul. Qed.

Lemma spectral_le_norm2 A : spectral A <= norm2 A.
Proof. by apply: spectral_le => // x; exact: norm2_mul_vector. Qed.

End Spectral.

Lemma spectralM n m k (A : 'M[R]_(n, m)) (B : 'M[R]_(m, k)) a b :
  spectral A <= a -> spectral B <= b -> spectral (A *m B) <= a * b.
Proof.
move=> Aa Bb; have a0 : 0 <= a by exact: le_trans Aa.
apply: spectral_le => [|x]; first by rewrite mulr_ge0 //; exact: le_trans Bb.
by rewrite -mulmxA -mulrA; exact: le_mul_trans (norm2M _ Aa) a0 (norm2M _ Bb).
Qed.

Lemma spectral_tr n m (A : 'M[R]_(n, m)) : spectral A^T = spectral A.
Proof.
suff le p q (B : 'M[R]_(p, q)) : spectral B^T <= spectral B.
  by apply/eqP; rewrite eq_le le -{1}[A]trmxK le.
apply: spectral_le => // x; apply: le_of_sqr_le_mul; first by rewrite mulr_ge0.
rewrite norm2_sqr dot_mul trmxK [_ * norm2 x]mulrC -mulrA.
exact: le_mul_trans (cauchy_schwarz _ _) _ (spectral_vector _ _).
Qed.

Section Spectral.
Variables n m : nat.
Implicit Types A B : 'M[R]_(n, m).

Lemma spectralD A B : spectral (A + B) <= spectral A + spectral B.
Proof.
apply: spectral_le => [|x]; rewrite ?addr_ge0 // mulmxDl mulrDl.
by apply: le_trans (norm2D _ _) _; rewrite ler_add ?spectral_vector.
Qed.

Lemma spectralZ c A : spectral (c *: A) <= `|c| * spectral A.
Proof.
apply: spectral_le => [|x]; rewrite ?mulr_ge0 // -scalemxAl norm2Z -mulrA.
by rewrite ler_wpmul2l ?spectral_vector.
Qed.

Lemma spectralB A B : spectral (A - B) <= spectral A + spectral B.
Proof. by have := spectralD A (- B); have := spectralZ (-1) B; rewrite scaleN1r normrN1; lra. Qed.

Lemma spectral_sum I (r : seq I) (A : I -> 'M[R]_(n, m)) :
  spectral (\sum_(i <- r) A i) <= \sum_(i <- r) spectral (A i).
Proof.
elim: r => [|i r IH]; last by rewrite !big_cons; apply: le_trans (spectralD _ _) _; rewrite ler_add2l.
by rewrite !big_nil; apply: le_trans (spectral_le_norm2 _) _; rewrite norm2_0.
Qed.

End Spectral.

Lemma spectral1 n : spectral (1%:M : 'M[R]_n) <= 1.
Proof. by apply: spectral_le => [|x]; rewrite ?ler01 // mul1mx mul1r. Qed.

Lemma spectral_gram n m (A : 'M[R]_(n, m)) : spectral A <= Num.sqrt (spectral (A^T *m A)).
Proof.
apply: spectral_le => [|x]; rewrite ?sqrtr_ge0 //; apply: le_of_sqr; rewrite ?mulr_ge0 ?sqrtr_ge0 //.
rewrite exprMn (sqr_sqrtr (spectral_ge0 _)) norm2_sqr dot_mul mulmxA expr2 mulrCA.
exact: le_mul_trans (cauchy_schwarz _ _) _ (spectral_vector _ _).
Qed.

(** * Regular matrices *)

Lemma unitmx_of_injective n (A : 'M[R]_n) : (forall x : 'cV[R]_n, A *m x = 0 -> x = 0) -> A \in unitmx.
Proof.
move=> injective; rewrite -unitmx_tr unitmxE unitfE; apply/negP => /det0P[v /eqP v0 vA]; apply: v0.
by apply: trmx_inj; rewrite trmx0; apply: injective; rewrite -[A]trmxK -trmx_mul vA trmx0.
Qed.

Lemma inverse_of_bounded_below n (A : 'M[R]_n) (gamma : R) :
  0 < gamma -> (forall x : 'cV[R]_n, gamma * norm2 x <= norm2 (A *m x)) ->
  A \in unitmx /\ spectral (invmx A) <= 1 / gamma.
Proof.
move=> g0 below; have regular : A \in unitmx.
  by apply: unitmx_of_injective => x Ax; apply: norm2_le0; have := below x; rewrite Ax norm2_0; nra.
split=> //; rewrite div1r; apply: spectral_le => [|x]; first by rewrite invr_ge0 ltW.
by rewrite ler_pdivl_mull //; apply: le_trans (below _) _; rewrite mulKVmx.
Qed.

Lemma bounded_below_of_inverse n (A : 'M[R]_n) (gamma : R) (x : 'cV[R]_n) :
  0 < gamma -> A \in unitmx -> spectral (invmx A) <= 1 / gamma -> gamma * norm2 x <= norm2 (A *m x).
Proof. by move=> g0 regular /(norm2M (A *m x)); rewrite mulKmx // div1r ler_pdivl_mull. Qed.
