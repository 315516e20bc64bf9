/* Walker's law with Willenborg retardation for a secant centre crack, as one would write it. */
#include <math.h>

double grow(const double *rows, long count, double a, double W, double C, double n, double m,
            double s_ys, double Kc)
{
    const double pi = 3.14159265358979323846;
    double a_ol = a, r_ol = 0, K_ol = 0;
    for (long i = 0; i < count; i++) {
        double unit_K = sqrt(pi * a / cos(pi * a / W));
        double K_max = rows[3 * i] * unit_K, K_min = rows[3 * i + 1] * unit_K;
        if (K_max >= Kc)
            break;
        double r_p = (K_max / s_ys) * (K_max / s_ys) / (2 * pi);
        if (a + r_p >= a_ol + r_ol) {
            a_ol = a, r_ol = r_p, K_ol = K_max;
        } else {
            double K_R = K_ol * sqrt(1 - (a - a_ol) / r_ol) - K_max;
            K_max -= K_R;
            K_min = K_min > K_R ? K_min - K_R : 0;
        }
        if (K_max > 0)
            a += C * pow(pow(1 - K_min / K_max, m) * K_max, n);
    }
    return a;
}
