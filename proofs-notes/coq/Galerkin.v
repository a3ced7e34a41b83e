(* Section 4: the matrix of a Petrov-Galerkin method in hierarchical bases, and Lemma 9.

     galerkin_matrix a n e g  the matrix M of Definition 8 *)
From InfSup Require Import Prelude Definitions Norms Blocks Factorization Bases.

(* In the variables U lambda, each level adds one block to a fixed vector. So the steps are the block columns
   of the inverse of U, applied to the blocks of z. *)
Theorem lemma_9_matrix n (blk : 'I_n -> nat) (M L U : 'M[R]_n) (F : 'cV[R]_n) lambda N (c : R) :
  regular_blocks blk M -> block_LU blk M L U ->
  (forall k, (k <= N.+1)%N ->
     upto blk k *m lambda k = lambda k /\ upto blk k *m M *m lambda k = upto blk k *m F) ->
  (forall k, (0 < k <= N.+1)%N -> spectral (invmx U *m block blk k) <= c) ->
  \sum_(k < N.+1) norm2 (lambda k.+1 - lambda k) ^+ 2
    <= spectral U ^+ 2 * c ^+ 2 * norm2 (lambda N.+1 - lambda 0%N) ^+ 2.
Proof.
move=> regular LU solves column; have [_ /unit_lower_inv/lowerP lower /upperP upper] := LU.
pose G := invmx L *m F; pose z := U *m (lambda N.+1 - lambda 0%N).
have image k : (k <= N.+1)%N -> U *m lambda k = upto blk k *m G.
  move=> /solves[inside equation].
  rewrite -inside mulmxA -upper (after2 inside) (upto_U LU).
  by rewrite (after3 equation) !mulmxA lower.
have new_block (k : 'I_N.+1) : U *m (lambda k.+1 - lambda k) = block blk k.+1 *m z.
  have kN := ltn_ord k; rewrite /z ![U *m (_ - _)]mulmxBr !image ?(ltnW kN) //.
  rewrite -!mulmxBl (mulmxA _ _ G); congr (_ *m G); entrywise i j; clear -kN.
  case: (i =P j) => [->|_]; last by rewrite !if_same subrr !if_same.
  by do ! case: ifP; rewrite ?subrr ?subr0 //; lia.
have step (k : 'I_N.+1) : norm2 (lambda k.+1 - lambda k) <= c * norm2 (block blk k.+1 *m z).
  rewrite -[_ - _](mulKmx (U_regular regular LU)) new_block -{1}block_block.
  rewrite -(mulmxA _ _ z) (mulmxA (invmx U)).
  by rewrite norm2M // column //= ltn_ord.
have all_blocks : \sum_(k < N.+1) norm2 (block blk k.+1 *m z) ^+ 2 <= norm2 z ^+ 2.
  by apply: le_trans (bessel blk N.+2 z); rewrite [leRHS]big_ord_recl ler_addr sqr_ge0.
have z_bound := sqr_le (norm2_ge0 z) (spectral_vector _ _).
rewrite mulrAC -exprMn [leRHS]mulrC; apply: le_mul_trans (sqr_ge0 c) (le_trans all_blocks z_bound).
by rewrite mulr_sumr; apply: ler_sum => k _; rewrite -exprMn sqr_le.
Qed.

Definition galerkin_matrix (X Y : inner_space) (a : X -> Y -> R) n (e : nat -> X) (g : nat -> Y) :=
  \matrix_(r < n, t < n) a (e t) (g r).

Section Galerkin.
Variables (C gamma : R) (X Y : inner_space) (a : X -> Y -> R) (f : Y -> R).
Variables (Xh : nat -> X -> Prop) (Yh : nat -> Y -> Prop) (u : X) (uh : nat -> X).
Hypotheses (C_ge0 : 0 <= C) (gamma_gt0 : 0 < gamma) (method : petrov_galerkin C gamma a f Xh Yh u uh).
Let trial y c x x' := linear_in_trial method c x x' y.
Let test x c y y' := linear_in_test method c x y y'.

Lemma inf_sup_bound l x (c : R) :
  Xh l x -> 0 <= c -> (forall y, Yh l y -> a x y <= c * norm y) -> gamma * norm x <= c.
Proof.
move=> xl c0 le; have [->|x0] := eqVneq x 0; first by rewrite norm_0 mulr0.
rewrite -ler_pdivl_mulr ?norm_gt0 // leNgt; apply/negP => /(inf_sup method xl x0)[y /le].
by rewrite divfK ?gt_eqF ?norm_gt0 //; lra.
Qed.

Lemma discrete_later l k : Xh (l + k) (uh l).
Proof.
elim: k => [|k IH]; first by rewrite addn0; exact: (discrete_member method).
by rewrite addnS; exact: (nested_trial method).
Qed.

Lemma discrete_difference l x : Xh l x -> Xh l (uh l - x).
Proof.
have [d [[w [_ spans]] _]] := equal_dimensions method l; move/spans => xw.
by apply/spans; rewrite addrC -scaleN1r; apply/(span_linear _ xw)/spans; exact: (discrete_member method).
Qed.

Lemma galerkin_orthogonality l y : Yh l y -> a (u - uh l) y = 0.
Proof.
by move=> yl; rewrite (formB (trial y)) (discrete_solution method yl) (exact_solution method) subrr.
Qed.

Lemma step_le_error l k : norm (uh (l + k) - uh l) <= C / gamma * norm (u - uh l).
Proof.
rewrite mulrAC ler_pdivl_mulr // [leLHS]mulrC; apply: (@inf_sup_bound (l + k)).
- exact/discrete_difference/discrete_later.
- by rewrite mulr_ge0 ?sqrtr_ge0.
move=> y yl; rewrite (formB (trial y)) (discrete_solution method yl) -(exact_solution method).
by rewrite -(formB (trial y)); exact: le_trans (ler_norm _) (bounded_form method _ _).
Qed.

Variables (l N n : nat) (blk : 'I_n -> nat) (e : nat -> X) (g : nat -> Y).
Hypothesis blocks : block_structure N.+2 blk.
Hypothesis basisX : hierarchical_basis (fun k => Xh (l + k)) N.+1 blk e.
Hypothesis basisY : hierarchical_basis (fun k => Yh (l + k)) N.+1 blk g.
Local Notation M := (galerkin_matrix a n e g).

Lemma matrix_entry (x : 'cV[R]_n) r : (M *m x) r ord0 = a (expand e x) (g r).
Proof. by rewrite mxE (form_sum (trial _)); apply: eq_bigr => t _; rewrite mxE mulrC. Qed.

Lemma matrix_form (x y : 'cV[R]_n) : a (expand e x) (expand g y) = dot (M *m x) y.
Proof.
rewrite (form_sum (test _)) dotE; apply: eq_bigr => r _.
by rewrite big_ord1 matrix_entry mulrC.
Qed.

(* The bounds after Definition 8: M inherits C, and each M[j] inherits gamma. *)
Theorem galerkin_matrix_stable : stable_matrix C gamma N.+2 blk M.
Proof.
have normX z := norm_expand z basisX.1; have normY z := norm_expand z basisY.1.
have bounded : spectral M <= C.
  apply: spectral_le => // x; apply: le_of_sqr_le_mul; first by rewrite mulr_ge0.
  rewrite norm2_sqr -matrix_form -normX -normY.
  exact: le_trans (ler_norm _) (bounded_form method _ _).
split=> // k kN; apply: inverse_of_bounded_below => // z.
pose x := expand e (embed blk k *m z).
have x_inside : Xh (l + k) x.
  by apply/(basisX.2 k _ kN); exists (embed blk k *m z); rewrite // mulmxA upto_embed.
have tested y : Yh (l + k) y -> a x y <= norm2 (leading blk k M *m z) * norm y.
  move=> /(basisY.2 k _ kN)[w inside ->]; rewrite matrix_form normY.
  rewrite -inside -embed_range -mulmxA norm2_embed dotC dot_mul dotC leadingE !mulmxA.
  exact: cauchy_schwarz.
by rewrite -norm2_embed -normX; exact: inf_sup_bound x_inside _ tested.
Qed.

Let lambda k : 'cV[R]_n := \col_i inner (uh (l + k)) (e i).

Let lambdaP k : (k <= N.+1)%N -> upto blk k *m lambda k = lambda k /\ uh (l + k) = expand e (lambda k).
Proof.
move=> kN; have /(basisX.2 k _ kN)[z inside uz] := discrete_member method (l + k).
suff -> : lambda k = z by [].
by apply/colP => i; rewrite mxE uz (coefficient _ _ basisX.1).
Qed.

Let lambda_solves k : (k <= N.+1)%N -> upto blk k *m M *m lambda k = upto blk k *m \col_r f (g r).
Proof.
move=> kN; apply/colP => r; rewrite -mulmxA !keep_rows; case: ifP => // rk.
rewrite matrix_entry mxE -(lambdaP kN).2 (discrete_solution method) //.
apply/(basisY.2 k _ kN); exists (delta_mx r ord0).
  by apply/colP => i; rewrite keep_rows mxE; case: (i =P r) => [->|]; rewrite ?rk ?if_same.
rewrite /expand (bigD1 r) //= mxE !eqxx scale1r big1 ?addr0 // => i /negPf ne.
by rewrite mxE ne scale0r.
Qed.

(* c is any bound of the block columns 1, ..., N + 1 of the inverse of U, such as their maximum. *)
Theorem lemma_9 L U (c : R) : block_LU blk M L U ->
  (forall k, (0 < k <= N.+1)%N -> spectral (invmx U *m block blk k) <= c) ->
  \sum_(l <= k < (l + N).+1) norm (uh k.+1 - uh k) ^+ 2
    <= (C / gamma) ^+ 2 * spectral U ^+ 2 * c ^+ 2 * norm (u - uh l) ^+ 2.
Proof.
move=> LU column.
have regular := regular_blocksP blocks (fun j lt => (galerkin_matrix_stable.2 j lt).1).
have distance k k' : (k <= N.+1)%N -> (k' <= N.+1)%N ->
    norm2 (lambda k - lambda k') = norm (uh (l + k) - uh (l + k')).
  by move=> /lambdaP[_ ->] /lambdaP[_ ->]; rewrite -expandB norm_expand //; exact: basisX.1.
have in_coordinates : \sum_(l <= k < (l + N).+1) norm (uh k.+1 - uh k) ^+ 2
    = \sum_(k < N.+1) norm2 (lambda k.+1 - lambda k) ^+ 2.
  rewrite -[X in \sum_(X <= _ < _) _]add0n big_addn -addnS addKn big_mkord.
  by apply: eq_bigr => k _; rewrite distance ?(ltnW (ltn_ord k)) // addnS addnC.
have whole_step : norm2 (lambda N.+1 - lambda 0%N) ^+ 2 <= (C / gamma * norm (u - uh l)) ^+ 2.
  by rewrite sqr_le // distance // addn0 step_le_error.
have steps := lemma_9_matrix regular LU (fun k kN => conj (lambdaP kN).1 (lambda_solves kN)) column.
have := le_mul_trans steps (mulr_ge0 (sqr_ge0 _) (sqr_ge0 _)) whole_step.
by rewrite in_coordinates; clear; lra.
Qed.

End Galerkin.
