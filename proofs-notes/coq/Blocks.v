(* Block structures, through the orthogonal projections onto their blocks.

     keep s            the diagonal projection onto the indices in s
     upto blk j        the projection onto the blocks 0, ..., j
     block blk j       the projection onto block j; A *m block blk j is the block column A(:, j)
     block_lower blk L the transpose of L is block upper triangular
     columns blk F     the matrix whose j-th block column is that of F j
     embed blk j       the inclusion of the blocks 0, ..., j into all indices
     pad blk j B       a matrix B of the size of M[j], extended by zeros *)
From mathcomp Require Import mxalgebra.
From InfSup Require Import Prelude Definitions Norms.

Definition keep n (s : 'I_n -> bool) : 'M[R]_n := diag_mx (\row_i (s i)%:R).
Notation upto blk j := (keep (fun i => (blk i <= j)%N)).
Notation block blk j := (keep (fun i => blk i == j :> nat)).

(* These two rewrite the end of a product that is associated to the left. *)
Lemma after2 n m k (A : 'M[R]_(n, m)) (B : 'M[R]_(m, k)) C :
  A *m B = C -> forall p (Z : 'M[R]_(p, n)), Z *m A *m B = Z *m C.
Proof. by move=> <- p Z; rewrite mulmxA. Qed.

Lemma after3 n m k l (A : 'M[R]_(n, m)) (B : 'M[R]_(m, k)) (C : 'M[R]_(k, l)) D :
  A *m B *m C = D -> forall p (Z : 'M[R]_(p, n)), Z *m A *m B *m C = Z *m D.
Proof. by move=> <- p Z; rewrite !mulmxA. Qed.

Lemma keep_rows n m s (A : 'M[R]_(n, m)) i j : (keep s *m A) i j = if s i then A i j else 0.
Proof. by rewrite mul_diag_mx !mxE; case: (s i); rewrite ?mul1r ?mul0r. Qed.

Lemma keep_cols n m s (A : 'M[R]_(n, m)) i j : (A *m keep s) i j = if s j then A i j else 0.
Proof. by rewrite mul_mx_diag !mxE; case: (s j); rewrite ?mulr1 ?mulr0. Qed.

Lemma keepE n s (i j : 'I_n) : keep s i j = if s j then (i == j)%:R else 0.
Proof. by rewrite -[keep s]mul1mx keep_cols mxE. Qed.

Lemma keep_tr n (s : 'I_n -> bool) : (keep s)^T = keep s.
Proof. exact: tr_diag_mx. Qed.
Global Opaque keep.

Ltac entrywise i k := apply/matrixP => i k; rewrite ?(keep_rows, keep_cols, keepE, mxE).

Lemma keep_mul n (s t st : 'I_n -> bool) : (forall i, s i && t i = st i) -> keep s *m keep t = keep st.
Proof. by move=> e; apply/matrixP => i k; rewrite keep_cols !keepE -e andbC; case: (t k). Qed.

Lemma keep_all n (s : 'I_n -> bool) : (forall i, s i) -> keep s = 1%:M.
Proof. by move=> all; entrywise i k; rewrite all. Qed.

Lemma norm2_keep n s (x : 'cV[R]_n) : norm2 (keep s *m x) ^+ 2 = \sum_(i | s i) x i ord0 ^+ 2.
Proof.
rewrite norm2_vector [RHS]big_mkcond; apply: eq_bigr => i _.
by rewrite keep_rows; case: ifP; rewrite ?expr0n.
Qed.

Lemma spectral_keep n (s : 'I_n -> bool) : spectral (keep s) <= 1.
Proof.
apply: spectral_le => [|x]; rewrite ?ler01 // mul1r le_of_sqr // norm2_keep norm2_vector.
by rewrite [leRHS](bigID s) ler_addl sumr_ge0 // => i _; exact: sqr_ge0.
Qed.

Lemma spectral_keep_rows n m s (A : 'M[R]_(n, m)) c : spectral A <= c -> spectral (keep s *m A) <= c.
Proof. by move/(spectralM (spectral_keep s)); rewrite mul1r. Qed.

Lemma spectral_keep_cols n m s (A : 'M[R]_(n, m)) c : spectral A <= c -> spectral (A *m keep s) <= c.
Proof. by move/spectralM/(_ (spectral_keep s)); rewrite mulr1. Qed.

Section Projections.
Variables (n : nat) (blk : 'I_n -> nat).
Local Notation P j := (upto blk j).
Local Notation Q j := (block blk j).

Lemma upto_upto j : P j *m P j = P j. Proof. by apply: keep_mul => i; lia. Qed.
Lemma upto_block j : P j *m Q j = Q j. Proof. by apply: keep_mul => i; lia. Qed.
Lemma block_upto j : Q j *m P j = Q j. Proof. by apply: keep_mul => i; lia. Qed.
Lemma block_block j : Q j *m Q j = Q j. Proof. by apply: keep_mul => i; lia. Qed.

Lemma upto0 : P 0 = Q 0%N.
Proof. by entrywise i k; rewrite leqn0. Qed.

Lemma uptoS j : P j.+1 = P j + Q j.+1.
Proof. by entrywise i k; do 3 case: ifP; rewrite ?addr0 ?add0r //; lia. Qed.

Lemma blocks_bounded : exists m, forall i, (blk i < m)%N.
Proof. by exists (\max_i blk i).+1 => i; rewrite ltnS leq_bigmax. Qed.

Lemma eq_by_block_columns p (A B : 'M[R]_(p, n)) : (forall j, A *m Q j = B *m Q j) -> A = B.
Proof.
by move=> e; apply/matrixP => i k; have /matrixP/(_ i k) := e (blk k); rewrite !keep_cols eqxx.
Qed.

Lemma sum_blocks m : (forall i, blk i < m)%N -> \sum_(j < m) Q j = 1%:M.
Proof.
move=> lt; apply/matrixP => i k; rewrite summxE mxE (bigD1 (Ordinal (lt k))) //= keepE eqxx.
by rewrite big1 ?addr0 // => j; rewrite keepE -val_eqE eq_sym => /negPf->.
Qed.

Lemma pythagoras_below m (x : 'cV[R]_n) :
  \sum_(j < m) norm2 (Q j *m x) ^+ 2 = norm2 (keep (fun i => blk i < m)%N *m x) ^+ 2.
Proof.
elim: m => [|m IH]; first by rewrite big_ord0 norm2_keep big_pred0.
rewrite big_ord_recr IH /= !norm2_keep [RHS](bigID (fun i => blk i < m)%N) /=.
by congr (_ + _); apply: eq_bigl => i; lia.
Qed.

Lemma pythagoras m (x : 'cV[R]_n) :
  (forall i, blk i < m)%N -> \sum_(j < m) norm2 (Q j *m x) ^+ 2 = norm2 x ^+ 2.
Proof. by move=> lt; rewrite pythagoras_below keep_all // mul1mx. Qed.

Lemma bessel m (x : 'cV[R]_n) : \sum_(j < m) norm2 (Q j *m x) ^+ 2 <= norm2 x ^+ 2.
Proof. by rewrite pythagoras_below sqr_le // -[leRHS]mul1r norm2M // spectral_keep. Qed.

Definition columns (F : nat -> 'M[R]_n) := \matrix_(i, k) F (blk k) i k.

Lemma columnsE F j : columns F *m Q j = F j *m Q j.
Proof. by entrywise i k; case: eqP => // ->. Qed.

(** * Block triangular matrices *)

Implicit Types L U : 'M[R]_n.

Definition block_lower L := block_upper blk L^T.

Lemma upperP U : block_upper blk U <-> forall j, P j *m U *m P j = U *m P j.
Proof.
split=> [upper j | e i k lt]; last first.
  by have /matrixP/(_ i k) := e (blk k); rewrite !keep_cols keep_rows leqnn leqNgt lt.
by entrywise i k; do 2 case: ifP => // ?; rewrite upper //; lia.
Qed.

Lemma upper_column U j : block_upper blk U -> P j *m U *m Q j = U *m Q j.
Proof. by move/upperP => e; rewrite -upto_block !mulmxA e. Qed.

Lemma lowerP L : block_lower L <-> forall j, P j *m L *m P j = P j *m L.
Proof.
by rewrite /block_lower upperP; split=> e j; apply: trmx_inj; rewrite !trmx_mul !keep_tr ?trmxK mulmxA e.
Qed.

Lemma upper_mul U U' : block_upper blk U -> block_upper blk U' -> block_upper blk (U *m U').
Proof.
move=> /upperP e /upperP e'; apply/upperP => j.
by rewrite -!mulmxA -e' !mulmxA e.
Qed.

(* A regular matrix maps a subspace that it leaves invariant onto itself. *)
Lemma lower_inv L : L \in unitmx -> block_lower L -> block_lower (invmx L).
Proof.
move=> regular /lowerP e; apply/lowerP => j.
have into : (P j *m L <= P j)%MS by rewrite -e submxMl.
have /submxP[Z onto] : (P j <= P j *m L)%MS.
  by rewrite -(mxrank_leqif_sup into).2 mxrankMfree ?row_free_unit.
have -> : P j *m invmx L = Z *m P j by rewrite {1}onto mulmxA mulmxK.
by rewrite (after2 (upto_upto j)).
Qed.

Lemma upper_inv U : U \in unitmx -> block_upper blk U -> block_upper blk (invmx U).
Proof. by have := @lower_inv U^T; rewrite /block_lower unitmx_tr -trmx_inv !trmxK. Qed.

Lemma unit_lowerP L : block_unit_lower blk L <-> forall j, P j *m L *m Q j = Q j.
Proof.
split=> [lower j | e i k le]; last first.
  by have /matrixP/(_ i k) := e (blk k); rewrite keep_cols keep_rows keepE eqxx le.
entrywise i k; case: eqP => // <-; case: ifP => [/lower //|].
by case: eqP => // ->; rewrite leqnn.
Qed.

Lemma unit_lower_lower L : block_unit_lower blk L -> block_lower L.
Proof. by move=> lower i k lt; rewrite mxE lower ?(ltnW lt) //; case: eqP lt => // ->; rewrite ltnn. Qed.

Lemma unit_lower_diagonal L j : block_unit_lower blk L -> Q j *m L *m Q j = Q j.
Proof. by move/unit_lowerP => e; rewrite -{1}block_upto (after3 (e j)) block_block. Qed.

Lemma unit_lower_regular L : block_unit_lower blk L -> L \in unitmx.
Proof.
move=> lower; apply: unitmx_of_injective => x /colP Lx; apply/colP => i; rewrite mxE.
have [j] := ubnP (blk i); elim: j i => // j IH i lt.
have := Lx i; rewrite !mxE (bigD1 i) //= lower // eqxx mul1r big1 ?addr0 // => k ki.
have [/lower->|?] := leqP (blk i) (blk k); first by rewrite eq_sym (negPf ki) mul0r.
by rewrite IH ?mulr0 //; lia.
Qed.

Lemma unit_lower_inv L : block_unit_lower blk L -> block_lower (invmx L).
Proof. by move=> lower; apply: lower_inv; [exact: unit_lower_regular | exact: unit_lower_lower]. Qed.

(** * The leading submatrices M[j] *)

Local Notation first j := [set i | (blk i <= j)%N].

Definition embed j : 'M[R]_(n, #|first j|) := colsub enum_val 1%:M.
Definition pad j (B : 'M[R]_#|first j|) := embed j *m B *m (embed j)^T.

Lemma leadingE j (M : 'M[R]_n) : leading blk j M = (embed j)^T *m M *m embed j.
Proof.
rewrite /embed mulmx_colsub mulmx1 trmx_mxsub trmx1 mul_rowsub_mx mul1mx.
by apply/matrixP => r s; rewrite !mxE.
Qed.

Lemma leading_tr j (M : 'M[R]_n) : leading blk j M^T = (leading blk j M)^T.
Proof. by apply/matrixP => r s; rewrite !mxE. Qed.

Lemma embed_isometric j : (embed j)^T *m embed j = 1%:M.
Proof.
rewrite -[_^T]mulmx1 -leadingE; apply/matrixP => r s.
by rewrite !mxE (inj_eq enum_val_inj).
Qed.

Lemma embed_range j : embed j *m (embed j)^T = P j.
Proof.
apply/matrixP => i k; rewrite keepE mxE; under eq_bigr do rewrite !mxE.
rewrite -(big_enum_val (fun r => (i == r)%:R * (k == r)%:R)) /= big_mkcond (bigD1 k) //= inE eqxx mulr1.
by rewrite big1 ?addr0 // => r; rewrite (eq_sym k) => /negPf->; rewrite mulr0 if_same.
Qed.

Lemma upto_embed j : P j *m embed j = embed j.
Proof. by rewrite -embed_range (after2 (embed_isometric j)) mulmx1. Qed.

Lemma norm2_embed j (z : 'cV[R]_#|first j|) : norm2 (embed j *m z) = norm2 z.
Proof. by apply: eq_of_sqr; rewrite // !norm2_sqr dot_mul mulmxA embed_isometric mul1mx. Qed.

Lemma spectral_embed j : spectral (embed j) <= 1.
Proof. by apply: spectral_le => [|z]; rewrite ?ler01 // norm2_embed mul1r. Qed.

Lemma spectral_pad j (B : 'M[R]_#|first j|) c : spectral B <= c -> spectral (pad B) <= c.
Proof.
by move=> Bc; rewrite -[c]mul1r -[_ * c]mulr1 !spectralM // ?spectral_tr spectral_embed.
Qed.

Lemma spectral_leading j (M : 'M[R]_n) c : spectral M <= c -> spectral (leading blk j M) <= c.
Proof.
by move=> Mc; rewrite leadingE -[c]mul1r -[_ * c]mulr1 !spectralM // ?spectral_tr spectral_embed.
Qed.

Lemma pad_mul j (B B' : 'M[R]_#|first j|) : pad (B *m B') = pad B *m pad B'.
Proof. by rewrite /pad !mulmxA (after2 (embed_isometric j)) mulmx1. Qed.

Lemma padB j (B B' : 'M[R]_#|first j|) : pad (B - B') = pad B - pad B'.
Proof. by rewrite /pad mulmxBr mulmxBl. Qed.

Lemma pad1 j : @pad j 1%:M = P j.
Proof. by rewrite /pad mulmx1 embed_range. Qed.

Lemma pad_leading j M : pad (leading blk j M) = P j *m M *m P j.
Proof. by rewrite /pad leadingE -embed_range !mulmxA. Qed.

Lemma upto_pad j (B : 'M[R]_#|first j|) : P j *m pad B = pad B.
Proof. by rewrite -pad1 -pad_mul mul1mx. Qed.

Lemma pad_upto j (B : 'M[R]_#|first j|) : pad B *m P j = pad B.
Proof. by rewrite -pad1 -pad_mul mulmx1. Qed.

(* From the last block on, M[j] is all of M. *)
Lemma all_leading m (good : forall d, 'M[R]_d -> Prop) M : block_structure m blk ->
  (forall j, (j < m)%N -> good _ (leading blk j M)) -> forall j, good _ (leading blk j M).
Proof.
move=> [m0 lt] below j; have [/below //|mj] := ltnP j m; rewrite /leading.
suff -> : first j = first m.-1 by apply: below; lia.
by apply/setP => i; rewrite !inE; have := lt i; lia.
Qed.

End Projections.
Arguments pad {n} blk j B.

(* The leading blocks inherit coercivity. *)
Lemma stable_of_coercive (C gamma : R) n m blk (M : 'M[R]_n) : 0 < gamma -> spectral M <= C ->
  (forall x : 'cV[R]_n, gamma * norm2 x ^+ 2 <= dot (M *m x) x) -> stable_matrix C gamma m blk M.
Proof.
move=> gamma0 bounded coercive; split=> // j _; apply: inverse_of_bounded_below => // z.
have inherited : gamma * norm2 z ^+ 2 <= dot (leading blk j M *m z) z.
  rewrite -norm2_embed; apply: le_trans (coercive _) _.
  by rewrite dotC dot_mul dotC leadingE !mulmxA.
have [->|/norm2_gt0 z0] := eqVneq z 0; first by rewrite norm2_0 mulr0.
by rewrite -(ler_pmul2r z0) -mulrA; exact: le_trans inherited (cauchy_schwarz _ _).
Qed.

(* A matrix that maps block c of its columns to block c of its rows is as large as its largest block. *)
Lemma spectral_by_blocks n m (f : 'I_n -> nat) (g : 'I_m -> nat) (A : 'M[R]_(n, m)) b :
  (forall c, exists2 B, block f c *m A = B *m block g c & spectral B <= b) -> spectral A <= b.
Proof.
move=> blocks; have b0 : 0 <= b by have [B _] := blocks 0%N; exact: le_trans.
apply: spectral_le => // x; apply: le_of_sqr; rewrite ?mulr_ge0 // exprMn.
have [k /pythagoras <-] := blocks_bounded f.
apply: le_mul_trans (sqr_ge0 b) (bessel g k x); rewrite mulr_sumr; apply: ler_sum => c _.
by rewrite mulmxA; have [B -> Bb] := blocks c; rewrite -exprMn sqr_le // -mulmxA norm2M.
Qed.
