(** Lemma 39: a covering, proved by cutting a box into smaller ones and giving each its weights. *)

From Coq Require Import FMapPositive.
From Meshcert Require Export Space Testing.

(** Sites by their numbers, from 1, each with its weight. [E] ends the list. *)
Inductive weights := E | W (site weight : positive) (rest : weights).

(** A box has weights, or is cut across an axis, counted from 0: into halves, or at a place. *)
Inductive boxes :=
  | Box (own : weights)
  | Halve (axis : nat) (lower upper : boxes)
  | Cut (axis : nat) (place : Z) (lower upper : boxes).

Definition in_box := Forall2 (fun (ends : Z * Z) (t : R) => fst ends <= t <= snd ends).

Section Test.
  Local Open Scope Z_scope.

  (** Each site p, with |p|² - r². *)
  Variable sites : PositiveMap.t (list Z * Z).

  Fixpoint add_times (w : Z) (p sum : list Z) :=
    match p with [] => sum | t :: p => w * t + hd 0 sum :: add_times w p (tl sum) end.

  (** The sum of w (|x - p|² - r²) is total |x|² - 2 moment · x + constant. *)
  Fixpoint sums (own : weights) : Z * list Z * Z :=
    match own with
    | E => (0, [], 0)
    | W site w rest =>
      let '(total, moment, constant) := sums rest in
      match PositiveMap.find site sites with
      | Some (p, c) => (Zpos w + total, add_times (Zpos w) p moment, Zpos w * c + constant)
      | None => (total, moment, constant)
      end
    end.

  (** The greatest total |x|² - 2 moment · x in the box. On each axis it is at an end. *)
  Fixpoint peak (total : Z) (moment : list Z) (box : list (Z * Z)) :=
    match box with
    | [] => 0
    | (lo, hi) :: box =>
      let twice := 2 * hd 0 moment in
      let t := if total * (lo + hi) <=? twice then lo else hi in
      t * (total * t - twice) + peak total (tl moment) box
    end.

  Fixpoint change (axis : nat) (f : Z -> Z -> Z * Z) (box : list (Z * Z)) :=
    match box, axis with
    | [], _ => []
    | (lo, hi) :: box, O => f lo hi :: box
    | ends :: box, S axis => ends :: change axis f box
    end.

  Fixpoint settles (tree : boxes) (box : list (Z * Z)) : bool :=
    let both (axis : nat) (place : Z -> Z -> Z) (lower upper : boxes) : bool :=
      settles lower (change axis (fun lo hi => (lo, place lo hi)) box) and_then
      settles upper (change axis (fun lo hi => (place lo hi, hi)) box) in
    match tree with
    | Box own => let '(total, moment, constant) := sums own in peak total moment box + constant <? 0
    | Halve axis lower upper => both axis (fun lo hi => Z.div2 (lo + hi)) lower upper
    | Cut axis place lower upper => both axis (fun _ _ => place) lower upper
    end.
  Local Close Scope Z_scope.

  Fixpoint along (p : list Z) (x : list R) :=
    match x with [] => 0 | t :: x => hd 0%Z p * t + along (tl p) x end.

  Lemma along_nil x : along [] x = 0.
  Proof. induction x; cbn; lra. Qed.

  Lemma along_add_times (w : Z) x : forall p sum,
    along (add_times w p sum) x = w * along p x + along sum x.
  Proof.
    induction x as [|t x Rest]; intros [|a p] sum; cbn [add_times]; rewrite ?along_nil;
      cbn [along hd tl]; rewrite ?Rest; push; ring.
  Qed.

  Lemma peak_sound (total : Z) box x : 0 <= total -> in_box box x -> forall moment,
    total * squares x - 2 * along moment x <= peak total moment box.
  Proof.
    intros Total. unfold squares. induction 1 as [|[lo hi] t box x Range _ Rest]; intros moment;
      cbn [peak along fold_right fst snd] in *; [lra|].
    specialize (Rest (tl moment)). set (m := hd 0%Z moment).
    assert (0 <= total * ((t - lo) * (hi - t))) by (apply Rmult_le_pos; nra).
    destruct (Z.leb_spec (total * (lo + hi)) (2 * m)) as [Slope%IZR_le|Slope%IZR_lt]; push.
    - assert (0 <= (t - lo) * (2 * m - total * (lo + hi))) by (apply Rmult_le_pos; lra). lra.
    - assert (0 <= (hi - t) * (total * (lo + hi) - 2 * m)) by (apply Rmult_le_pos; lra). lra.
  Qed.

  Definition is_reached (x : list R) := exists site p c,
    PositiveMap.find site sites = Some (p, c) /\ squares x - 2 * along p x + c < 0.

  Lemma sums_sound x own : let '(total, moment, constant) := sums own in
    0 <= total /\ (is_reached x \/ 0 <= total * squares x - 2 * along moment x + constant).
  Proof.
    induction own as [|site w rest Rest]; cbn [sums]; [rewrite along_nil; split; [|right]; lra|].
    destruct (sums rest) as [[total moment] constant].
    destruct (PositiveMap.find site sites) as [[p c]|] eqn:Found; [|exact Rest].
    assert (0 < Zpos w) by now apply IZR_lt. rewrite along_add_times. push.
    destruct Rest as [? [?|?]]; (split; [lra|]); [now left|].
    destruct (Rlt_dec (squares x - 2 * along p x + c) 0); [left; now exists site, p, c|right; nra].
  Qed.

  Lemma in_a_half (place : Z -> Z -> Z) box x : in_box box x -> forall axis,
    in_box (change axis (fun lo hi => (lo, place lo hi)) box) x \/
    in_box (change axis (fun lo hi => (place lo hi, hi)) box) x.
  Proof.
    induction 1 as [|[lo hi] t box x Range Others Rest]; intros [|axis]; cbn in *;
      [left; constructor..| |].
    - destruct (Rle_dec t (place lo hi)); [left|right]; constructor; cbn; assumption || lra.
    - destruct (Rest axis); [left|right]; now constructor.
  Qed.

  Theorem settles_sound x tree :
    forall box, settles tree box = true -> in_box box x -> is_reached x.
  Proof.
    induction tree as [own|axis|axis place]; intros box Test Inside; cbn [settles] in Test.
    - pose proof (sums_sound x own) as Sums. destruct (sums own) as [[total moment] constant].
      destruct Sums as [Total [?|?]]; [assumption|]. apply Z.ltb_lt, IZR_lt in Test. push.
      pose proof (peak_sound total box x Total Inside moment). lra.
    - apply andb_prop in Test as [? ?].
      destruct (in_a_half (fun lo hi => Z.div2 (lo + hi)) box x Inside axis); eauto.
    - apply andb_prop in Test as [? ?].
      destruct (in_a_half (fun _ _ => place) box x Inside axis); eauto.
  Qed.
End Test.

Fixpoint numbered {A} (first : positive) (items : list A) :=
  match items with
  | [] => PositiveMap.empty A
  | item :: rest => PositiveMap.add first item (numbered (Pos.succ first) rest)
  end.

Lemma numbered_in {A} (items : list A) key item : forall first,
  PositiveMap.find key (numbered first items) = Some item -> In item items.
Proof.
  induction items as [|own rest Rest]; intros first; cbn [numbered];
    [now rewrite PositiveMap.gempty|].
  destruct (Pos.eq_dec key first) as [->|].
  - rewrite PositiveMap.gss. intros [= ->]. now left.
  - rewrite PositiveMap.gso by assumption. right. eauto.
Qed.

Definition covers_box (sites : list (list Z)) (r : Z) (tree : boxes) (box : list (Z * Z)) :=
  let square := Z.square r in
  (0 <=? r)%Z && forallb (fun p => length p =? length box)%nat sites and_then
  settles (numbered 1 (map (fun p => (p, whole_squares p - square)%Z) sites)) tree box.

Lemma squares_between x : forall p, length p = length x ->
  squares (zip Rminus x (map IZR p)) = squares x - 2 * along p x + whole_squares p.
Proof.
  unfold squares. induction x as [|t x Rest]; intros [|a p] [=];
    cbn [zip map fold_right along whole_squares hd tl]; [lra|].
  rewrite Rest, Z.square_spec by assumption. push. ring.
Qed.

Theorem covers_box_sound sites r tree box x : covers_box sites r tree box = true -> in_box box x ->
  exists p, In p sites /\ cube x (map IZR p) <= r.
Proof.
  intros [[Radius%Z.leb_le%IZR_le Lengths]%andb_prop Test]%andb_prop Inside.
  destruct (settles_sound _ x tree box Test Inside) as (site & p & c & Found & Near).
  apply numbered_in, in_map_iff in Found as (? & [= -> <-] & Site).
  exists p. split; [assumption|]. apply le_of_squares; [assumption|]. unfold cube.
  rewrite forallb_forall in Lengths. apply Lengths, Nat.eqb_eq in Site.
  rewrite euclid_square, squares_between by now rewrite <- (same_length _ _ _ Inside).
  rewrite Z.square_spec in Near. push. lra.
Qed.
