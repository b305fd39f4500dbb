package a;
public sealed interface Shape permits Round, Side { double size(); }
