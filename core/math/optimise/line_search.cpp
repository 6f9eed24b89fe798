#include "core/math/optimise/line_search.h"

#include <cmath>
#include <utility>

namespace lw {

Minimum minimise_within(const std::function<double(double)>& cost, Interval range, double start) {
    constexpr int most_steps = 60;
    constexpr double golden_cut = 0.3819660112501051;
    const double fine = 1e-8 * range.length();
    Minimum best{start, cost(start)};
    Minimum second = best;
    Minimum third = best;
    double step = 0;
    double step_before = 0;
    for (int i = 0; i < most_steps && std::max(best.at - range.low, range.high - best.at) > 2 * fine; ++i) {
        const double r = (best.at - second.at) * (best.value - third.value);
        const double q = (best.at - third.at) * (best.value - second.value);
        const double to_vertex = ((best.at - third.at) * q - (best.at - second.at) * r) / (2 * (r - q));
        const double to_far_end = (best.at < range.middle() ? range.high : range.low) - best.at;
        const bool parabola_serves = std::abs(to_vertex) < std::abs(step_before) / 2 &&
                                     range.widened(-fine).contains(best.at + to_vertex);
        if (parabola_serves && std::abs(to_vertex) < fine) {
            const double value = cost(best.at + to_vertex);
            return value < best.value ? Minimum{best.at + to_vertex, value} : best;
        }
        step_before = parabola_serves ? step : to_far_end;
        step = parabola_serves ? to_vertex : golden_cut * to_far_end;
        const Minimum tried{best.at + step, cost(best.at + step)};
        if (tried.value < best.value) {
            (step > 0 ? range.low : range.high) = best.at;
            third = std::exchange(second, std::exchange(best, tried));
            continue;
        }
        (step > 0 ? range.high : range.low) = tried.at;
        if (tried.value <= second.value || second.at == best.at) {
            third = std::exchange(second, tried);
        } else if (tried.value <= third.value || third.at == best.at || third.at == second.at) {
            third = tried;
        }
    }
    return best;
}

} // namespace lw
