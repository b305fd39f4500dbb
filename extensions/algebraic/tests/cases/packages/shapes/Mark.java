package shapes;

public algebraic class Mark { case Tick; case Number(int); }
