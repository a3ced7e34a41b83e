(* Lemma 12 for any block structure: the matrices A_star^k and the series for the inverse of U.

     residual B      I - B B^T
     A_star blk A k  the matrix whose j-th block column is that of (I - A[j] A[j]^T)^k; for k = 0
                     it is the identity *)
From InfSup Require Import Prelude Definitions Norms Schatten Blocks Truncation Factorization.

Definition residual d (B : 'M[R]_d) := 1%:M - B *m B^T.

Definition A_star n (blk : 'I_n -> nat) (A : 'M[R]_n) k :=
  columns blk (fun j => pad blk j (mxpow (residual (leading blk j A)) k)).

Section Recursion.
Variables (n : nat) (blk : 'I_n -> nat) (A : 'M[R]_n).
Local Notation Q j := (block blk j).
Local Notation Ub := (upper_part blk).

Lemma A_star0 : A_star blk A 0 = 1%:M.
Proof. by apply: (@eq_by_block_columns _ blk) => j; rewrite columnsE /= pad1 upto_block mul1mx. Qed.

Theorem lemma_12_column k j :
  A_star blk A k.+1 *m Q j = pad blk j (residual (leading blk j A)) *m A_star blk A k *m Q j.
Proof. by rewrite -mulmxA !columnsE /= pad_mul mulmxA. Qed.

(* On block column j, truncation is the projection onto the blocks up to j. *)
Theorem lemma_12_recursion k :
  A_star blk A k.+1 = A_star blk A k - Ub (A *m Ub (A^T *m A_star blk A k)).
Proof.
apply: (@eq_by_block_columns _ blk) => j; set S := A_star blk A k; set P := upto blk j.
have ends : P *m S *m Q j = S *m Q j by rewrite -mulmxA columnsE mulmxA upto_pad.
have padded : pad blk j (residual (leading blk j A)) = P - P *m A *m P *m (P *m A^T *m P).
  by rewrite padB pad1 pad_mul -leading_tr !pad_leading.
have truncated : Ub (A *m Ub (A^T *m S)) *m Q j = P *m A *m P *m A^T *m S *m Q j.
  by rewrite upper_part_column !mulmxA (after2 (upper_part_column _ _ _)) !mulmxA.
rewrite lemma_12_column padded !mulmxBl ends truncated !mulmxA.
by rewrite (after3 ends) (after2 (upto_upto _ _)) mulmxA.
Qed.

Lemma spectral_A_star_column k j :
  spectral (A_star blk A k *m Q j) <= spectral (residual (leading blk j A)) ^+ k.
Proof.
elim: k => [|k IH]; first by rewrite A_star0 mul1mx spectral_keep.
by rewrite lemma_12_column -mulmxA exprS spectralM // spectral_pad.
Qed.

End Recursion.

Lemma residual_scaled n (blk : 'I_n -> nat) (M : 'M[R]_n) (a : R) j : 0 <= a ->
  residual (leading blk j (Num.sqrt a *: M)) = 1%:M - a *: (leading blk j M *m (leading blk j M)^T).
Proof.
have -> : leading blk j (Num.sqrt a *: M) = Num.sqrt a *: leading blk j M by entrywise r s.
move=> a0; rewrite /residual.
by rewrite [_^T]linearZ /= -scalemxAr -scalemxAl scalerA -expr2 sqr_sqrtr.
Qed.

Section Series.
Variables (n m : nat) (blk : 'I_n -> nat) (M : 'M[R]_n) (a : R).
Hypothesis a_ge0 : 0 <= a.
Local Notation Q j := (block blk j).
Local Notation Ub := (upper_part blk).
Local Notation star := (A_star blk (Num.sqrt a *: M)).

(* For A = sqrt(alpha) M no square root remains. *)
Lemma A_star_scaled k : star k.+1 = star k - a *: Ub (M *m Ub (M^T *m star k)).
Proof.
rewrite lemma_12_recursion [_^T]linearZ /= -!scalemxAl !upper_partZ -scalemxAr upper_partZ.
by rewrite scalerA -expr2 sqr_sqrtr.
Qed.

(* The series telescopes: M[j]^-1 maps the difference of two consecutive A_star to one term. *)
Lemma neumann_remainder L U K j : regular_blocks blk M -> block_LU blk M L U ->
  (invmx U - a *: Ub (M^T *m \sum_(k < K) star k)) *m Q j = leading_inverse blk M j *m (star K *m Q j).
Proof.
move=> regular LU; rewrite mulmx_sumr upper_part_sum.
have term S : leading_inverse blk M j *m (Ub (M *m Ub (M^T *m S)) *m Q j) = Ub (M^T *m S) *m Q j.
  rewrite !upper_part_column !mulmxA (after2 (upper_part_column _ _ _)) pad_upto !mulmxA.
  by rewrite left_inverse_upto.
elim: K => [|K IH].
  by rewrite big_ord0 scaler0 subr0 A_star0 mul1mx (inverse_U_column regular LU).
rewrite big_ord_recr /= scalerDr opprD addrA mulmxBl IH.
by rewrite A_star_scaled mulmxBl mulmxBr -!scalemxAl -scalemxAr term.
Qed.

Hypothesis blocks : block_structure m blk.
Hypothesis contractive : forall j, (j < m)%N ->
  spectral (1%:M - a *: (leading blk j M *m (leading blk j M)^T)) < 1.

Lemma regular_of_contractive : regular_blocks blk M.
Proof.
apply: regular_blocksP blocks _ => j /contractive small.
rewrite -unitmx_tr; apply: unitmx_of_injective => x Mx; apply: norm2_le0.
have := spectral_vector (1%:M - a *: (leading blk j M *m (leading blk j M)^T)) x.
by rewrite mulmxBl mul1mx -scalemxAl -mulmxA Mx mulmx0 scaler0 subr0; nra.
Qed.

Lemma neumann_converges L U : block_LU blk M L U ->
  vanishes (fun K => spectral (invmx U - a *: Ub (M^T *m \sum_(k < K) star k))).
Proof.
pose s j K := spectral (leading_inverse blk M j) * spectral (residual (leading blk j (Num.sqrt a *: M))) ^+ K.
move=> LU eps /(@vanishes_sum m s)[j jm|K0 small].
  by apply: vanishes_geometric; rewrite // residual_scaled ?contractive.
exists K0 => K /small; apply: le_trans.
rewrite -[_ - _]mulmx1 -(sum_blocks blocks.2) [_ *m \sum_(j < m) _]mulmx_sumr.
apply: le_trans (spectral_sum _ _) _; apply: ler_sum => j _.
by rewrite (neumann_remainder _ _ regular_of_contractive LU) spectralM // spectral_A_star_column.
Qed.

(* The partial sums converge to the inverse of U in the spectral norm. *)
Theorem lemma_12 : exists L U, [/\ block_LU blk M L U, U \in unitmx &
  vanishes (fun K => spectral (invmx U - a *: Ub (M^T *m \sum_(k < K) star k)))].
Proof.
have [L [U LU]] := factorization_exists regular_of_contractive.
by exists L, U; split; [| exact: U_regular regular_of_contractive _ _ LU | exact: neumann_converges LU].
Qed.

End Series.
