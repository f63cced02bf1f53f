package curves;

/** A plugin's own library. */
public final class Curves {
    public static double bent(double x) {
        return x + 0.1 * x * Math.abs(x);
    }
}
