package a;
public algebraic class Tree { case Leaf; case Fork(Tree left, complex weight); }
