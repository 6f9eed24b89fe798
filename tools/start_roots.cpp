// Prints all roots of one complex problem of five or of nine points, as resources/homotopy/ has them:
//
//     linkwright-start-roots 9 > resources/homotopy/nine-points.inc
//
// It plants one root, and finds the others by monodromy: a root that is carried round a loop of problems
// often comes back as another.
#include "core/math/parallel.h"
#include "core/math/random.h"
#include "core/tasks/path/point_equations.h"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

namespace lw {
namespace {

using Complex = std::complex<double>;

/// With few digits, so that it is printed exactly.
Complex any_complex(Random& random) {
    return {std::round(random.between(-1400, 1400)) / 1000, std::round(random.between(-1400, 1400)) / 1000};
}

PointProblem any_problem(std::size_t count, Random& random) {
    PointProblem problem{count};
    const auto any_vector = [&] { return Isotropic{any_complex(random), any_complex(random)}; };
    std::ranges::generate(problem.points, any_vector);
    std::ranges::generate(problem.pivots, any_vector);
    return problem;
}

/// At any turn γ of the coupler, each link gives A·δ + B·δ̄ + C = δ·δ̄, and both together a quadratic in δ.
PointProblem problem_through(const PivotRoot& root, std::size_t count, Random& random) {
    PointProblem problem{.count = count, .pivots = {root[2], root[3]}};
    for (Isotropic& point : problem.points) {
        const Complex g = any_complex(random) / 2.0;
        const Complex gc = -g / (1.0 + g);
        const auto terms = [&](const Isotropic& x, const Isotropic& a) {
            return std::array{a.conjugate - x.conjugate * (1.0 + gc), a.value - x.value * (1.0 + g),
                              a.conjugate * x.value * g + a.value * x.conjugate * gc};
        };
        const auto [a1, b1, c1] = terms(root[0], root[2]);
        const auto [a2, b2, c2] = terms(root[1], root[3]);
        const Complex linear = c2 - a2 * b1 - c1 + a1 * b2;
        const Complex d =
            (std::sqrt(linear * linear - 4.0 * (a2 - a1) * (c1 * b2 - c2 * b1)) - linear) / (2.0 * (a2 - a1));
        point = {d, (a1 * d + c1) / (d - b1)};
    }
    return problem;
}

double size_of(const PivotRoot& root) {
    double sum = 0;
    for (const Isotropic& vector : root) {
        sum += std::norm(vector.value) + std::norm(vector.conjugate);
    }
    return sum;
}

/// Goes on until several loops in a row bring no new root.
std::vector<PivotRoot> all_roots(const PointProblem& base, Random& random) {
    const PointProblem seed = any_problem(base.count, random);
    const PivotRoot planted{seed.points[0], seed.points[1], seed.points[2], seed.points[3]};
    std::vector roots{carried_root(planted, problem_through(planted, base.count, random), base).value()};
    std::vector names{name_of(roots[0], base)};
    for (int idle = 0; idle < (roots.size() < 100 ? 20 : 3); ++idle) {
        const std::array stops{any_problem(base.count, random), any_problem(base.count, random), base};
        std::vector<std::optional<PivotRoot>> ends(roots.begin(), roots.end());
        for_each_index(
            ends.size(),
            [&](std::size_t i) {
                for (std::size_t stop = 0; stop < stops.size() && ends[i]; ++stop) {
                    ends[i] = carried_root(*ends[i], stops[(stop + 2) % 3], stops[stop]);
                }
            },
            {}, 0);
        for (const std::optional<PivotRoot>& end : ends) {
            const Isotropic name = end ? name_of(*end, base) : names[0];
            if (std::ranges::none_of(names,
                                     [&](const Isotropic& known) { return is_same_name(name, known); })) {
                roots.push_back(base.count < 8 ? *end
                                               : std::ranges::min({*end, cognate_root(*end),
                                                                   cognate_root(cognate_root(*end))},
                                                                  {}, size_of));
                names.push_back(name);
                idle = -1;
            }
        }
        fmt::print(stderr, "{} roots\n", roots.size());
    }
    return roots;
}

void print_line(std::span<const Isotropic> vectors) {
    for (const auto& [value, conjugate] : vectors) {
        fmt::print("{:.10g},{:.10g},{:.10g},{:.10g},", value.real(), value.imag(), conjugate.real(),
                   conjugate.imag());
    }
    fmt::print("\n");
}

} // namespace
} // namespace lw

int main(int argc, char** argv) try {
    const std::string_view points = argc == 2 ? argv[1] : "";
    if (points != "5" && points != "9") {
        fmt::print(stderr, "Give the number of points: 5 or 9.\n");
        return 2;
    }
    lw::Random random(1);
    const lw::PointProblem base = lw::any_problem(points == "5" ? 4 : 8, random);
    fmt::print("// Made by tools/start_roots.cpp.\n");
    lw::print_line(base.points);
    lw::print_line(base.pivots);
    for (const lw::PivotRoot& root : lw::all_roots(base, random)) {
        lw::print_line(root);
    }
    return 0;
} catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
}
