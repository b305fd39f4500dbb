package text;

public interface Sizes {
    static String kind(int[] cells) { return "cells"; }
    static int weight(String text) { return text.length(); }
    static String twin(String text) { return "by name"; }
    static String unseen(Object value) { return "public"; }
}
