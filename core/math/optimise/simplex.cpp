#include "core/math/optimise/simplex.h"

#include <algorithm>
#include <array>

namespace lw {

Vec2 minimise_near(const std::function<double(Vec2)>& cost, Vec2 start, double step) {
    constexpr int most_steps = 200;
    struct Corner {
        Vec2 at;
        double value;
    };
    const auto corner = [&](Vec2 at) { return Corner{at, cost(at)}; };
    std::array corners{corner(start), corner(start + Vec2{step, 0}), corner(start + Vec2{0, step})};
    auto& [best, middle, worst] = corners;
    for (int i = 0;; ++i) {
        std::stable_sort(corners.begin(), corners.end(),
                         [](const Corner& a, const Corner& b) { return a.value < b.value; });
        if (i == most_steps || distance(best.at, worst.at) + distance(best.at, middle.at) < 1e-6 * step) {
            return best.at;
        }
        const Vec2 centre = lerp(best.at, middle.at, 0.5);
        Corner tried = corner(lerp(worst.at, centre, 2));
        if (tried.value < best.value) {
            const Corner further = corner(lerp(worst.at, centre, 3));
            tried = further.value < tried.value ? further : tried;
        } else if (tried.value >= middle.value) {
            tried = corner(lerp(worst.at, centre, 0.5));
        }
        if (tried.value < worst.value) {
            worst = tried;
        } else {
            middle = corner(lerp(best.at, middle.at, 0.5));
            worst = corner(lerp(best.at, worst.at, 0.5));
        }
    }
}

} // namespace lw
