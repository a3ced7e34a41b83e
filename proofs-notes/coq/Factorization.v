(* The normalized block LU factorization: existence, uniqueness, the block columns of the inverse of
   U with their bound (Lemma 19), and the diagonal blocks of U.

     regular_blocks blk M     every M[j] is regular
     leading_inverse blk M j  the inverse of M[j], extended by zeros *)
From InfSup Require Import Prelude Definitions Norms Blocks.

Section Factorization.
Variables (n : nat) (blk : 'I_n -> nat) (M : 'M[R]_n).
Local Notation P j := (upto blk j).
Local Notation Q j := (block blk j).

Definition regular_blocks := forall j, leading blk j M \in unitmx.
Definition leading_inverse j := pad blk j (invmx (leading blk j M)).
Local Notation W := leading_inverse.

Lemma regular_blocksP m :
  block_structure m blk -> (forall j, (j < m)%N -> leading blk j M \in unitmx) -> regular_blocks.
Proof. exact: (@all_leading _ _ _ (fun d B => B \in unitmx)). Qed.

Hypothesis regular : regular_blocks.

Lemma left_inverse_upto j : W j *m M *m P j = P j.
Proof.
by rewrite -[RHS]pad1 -(mulVmx (regular j)) pad_mul pad_leading !mulmxA pad_upto.
Qed.

Lemma right_inverse_upto j : P j *m M *m W j = P j.
Proof.
by rewrite -[RHS]pad1 -(mulmxV (regular j)) pad_mul pad_leading (after2 (upto_pad _)).
Qed.

Lemma regular_matrix : M \in unitmx.
Proof.
have [m lt] := blocks_bounded blk; have := right_inverse_upto m.
by rewrite keep_all => [|i]; [rewrite mul1mx => /mulmx1_unit[] | exact: ltnW].
Qed.

(* The inverse of U is built from the last block columns of the inverses of the M[j]. *)
Lemma factorization_exists : exists L U, block_LU blk M L U.
Proof.
pose V := columns blk W.
have lower : block_unit_lower blk (M *m V).
  apply/unit_lowerP => j.
  by rewrite mulmxA (after2 (columnsE _ _ _)) mulmxA right_inverse_upto upto_block.
have /andP[_ Vreg] : (M \in unitmx) && (V \in unitmx) by rewrite -unitmx_mul (unit_lower_regular lower).
exists (M *m V), (invmx V); split; rewrite ?mulmxK //; apply: upper_inv => // i k lt.
by rewrite mxE /W -upto_pad keep_rows leqNgt lt.
Qed.

Variables L U : 'M[R]_n.
Hypothesis LU : block_LU blk M L U.

Lemma U_regular : U \in unitmx.
Proof. by have := regular_matrix; have [-> _ _] := LU; rewrite unitmx_mul => /andP[]. Qed.

Lemma L_from_U : L = M *m invmx U.
Proof. by have [-> _ _] := LU; rewrite mulmxK // U_regular. Qed.

Lemma U_from_L : U = invmx L *m M.
Proof. by have [-> /unit_lower_regular ? _] := LU; rewrite mulKmx. Qed.

(* That column ends in block j, and M maps it to the column of L, which up to block j is the identity's. *)
Lemma inverse_U_column j : invmx U *m Q j = W j *m Q j.
Proof.
have [_ /unit_lowerP lower upper] := LU.
have ends : P j *m invmx U *m Q j = invmx U *m Q j := upper_column j (upper_inv U_regular upper).
have solves : P j *m M *m (invmx U *m Q j) = Q j by rewrite mulmxA -(mulmxA _ M) -L_from_U lower.
rewrite -[in RHS]solves !mulmxA pad_upto -[RHS]mulmxA -[in RHS]ends !mulmxA.
by rewrite left_inverse_upto ends.
Qed.

Lemma upto_U j : P j *m U = P j *m invmx L *m P j *m M.
Proof. by have [_ /unit_lower_inv/lowerP-> _] := LU; rewrite -mulmxA -U_from_L. Qed.

Lemma first_pivot : Q 0%N *m U *m Q 0%N = Q 0%N *m M *m Q 0%N.
Proof.
have [-> lower _] := LU; have /lowerP/(_ 0%N) := unit_lower_lower lower.
by rewrite upto0 unit_lower_diagonal // mulmxA => <-.
Qed.

(* The diagonal blocks of U are Schur complements. *)
Lemma later_pivot j : Q j.+1 *m U *m Q j.+1 = Q j.+1 *m (M - M *m W j *m M) *m Q j.+1.
Proof.
have [MLU lower upper] := LU; pose Z := 1%:M - W j *m M.
have schur : M - M *m W j *m M = M *m Z by rewrite mulmxBr mulmx1 mulmxA.
(* Z annihilates the earlier block rows of U, and leaves block row j + 1 as it is. *)
have earlier : P j *m U *m Z = 0.
  by rewrite upto_U mulmxBr mulmx1 mulmxA (after3 (right_inverse_upto j)) subrr.
have beside : Q j.+1 *m U *m P j = 0.
  by entrywise i k; do 2 case: ifP => // ?; apply: upper; lia.
have own : Q j.+1 *m U *m Z = Q j.+1 *m U.
  by rewrite mulmxBr mulmx1 /W -upto_pad 2!mulmxA beside !mul0mx subr0.
have row_of_L : Q j.+1 *m L = Q j.+1 *m L *m P j + Q j.+1.
  have /lowerP/(_ j.+1) row_ends := unit_lower_lower lower.
  have := after3 row_ends (Q j.+1).
  by rewrite mulmxA block_upto uptoS mulmxDr unit_lower_diagonal.
rewrite schur; congr (_ *m _).
by rewrite [in RHS]MLU !mulmxA row_of_L !mulmxDl (after3 earlier) mulmx0 add0r own.
Qed.

Lemma spectral_pivot (C gamma : R) j :
  spectral M <= C -> (forall j, spectral (invmx (leading blk j M)) <= 1 / gamma) ->
  spectral (Q j *m U *m Q j) <= C + C ^+ 2 / gamma.
Proof.
move=> MC stable; have schur k : spectral (M *m W k *m M) <= C ^+ 2 / gamma.
  by apply: le_trans (spectralM (spectralM MC (spectral_pad (stable k))) MC) _; lra.
case: j => [|j]; rewrite ?first_pivot ?later_pivot; apply/spectral_keep_cols/spectral_keep_rows.
  by have := le_trans (spectral_ge0 _) (schur 0%N); lra.
exact: le_trans (spectralB _ _) (ler_add MC (schur j)).
Qed.

End Factorization.

Section Results.
Variables (n m : nat) (blk : 'I_n -> nat) (M : 'M[R]_n).
Hypotheses (blocks : block_structure m blk) (regular : forall j, (j < m)%N -> leading blk j M \in unitmx).
Let all_regular := regular_blocksP blocks regular.

Theorem block_LU_exists : exists L U, [/\ block_LU blk M L U, L \in unitmx & U \in unitmx].
Proof.
have [L [U LU]] := factorization_exists all_regular; exists L, U; split=> //.
  by have [_ /unit_lower_regular] := LU.
exact: U_regular LU.
Qed.

(* The block column j of the inverse of U is that of the inverse of M[j]. *)
Theorem eq_luid L U j : block_LU blk M L U ->
  invmx U *m block blk j = pad blk j (invmx (leading blk j M)) *m block blk j.
Proof. by move=> LU; exact: inverse_U_column LU j. Qed.

Theorem block_LU_unique L U L' U' : block_LU blk M L U -> block_LU blk M L' U' -> L = L' /\ U = U'.
Proof.
move=> LU LU'; have e : invmx U = invmx U'.
  by apply: (@eq_by_block_columns _ blk) => j; rewrite (eq_luid j LU) (eq_luid j LU').
by rewrite (L_from_U all_regular LU) (L_from_U all_regular LU') -[U in _ /\ U = _]invmxK e invmxK.
Qed.

(* The paper's restriction to gamma < 1 is not needed. *)
Theorem lemma_19 (gamma : R) : (forall j, (j < m)%N -> spectral (invmx (leading blk j M)) <= 1 / gamma) ->
  exists L U, [/\ block_LU blk M L U, U \in unitmx &
    forall j, (j < m)%N -> spectral (invmx U *m block blk j) <= 1 / gamma].
Proof.
move=> stable; have [L [U [LU _ Ureg]]] := block_LU_exists; exists L, U; split=> // j /stable le.
by rewrite (eq_luid j LU); apply/spectral_keep_cols/spectral_pad.
Qed.

End Results.
