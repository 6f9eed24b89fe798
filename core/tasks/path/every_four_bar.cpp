#include "core/tasks/path/every_four_bar.h"

#include "core/math/parallel.h"
#include "core/tasks/path/point_equations.h"

#include <atomic>

namespace lw {
namespace {

// Each lists the problem's ten vectors, and then four for each root. `tools/start_roots.cpp` makes them.
constexpr std::array<double, 40 + 16 * 1442> nine_point_start{
#include "resources/homotopy/nine-points.inc"
};
constexpr std::array<double, 40 + 16 * 36> five_point_start{
#include "resources/homotopy/five-points.inc"
};

struct StartRoots {
    PointProblem problem;
    std::vector<PivotRoot> roots{};
};

StartRoots start_roots(std::size_t count) {
    std::span<const double> numbers =
        count == 8 ? std::span<const double>(nine_point_start) : five_point_start;
    const auto take = [&](auto& vectors) {
        for (Isotropic& vector : vectors) {
            vector = {{numbers[0], numbers[1]}, {numbers[2], numbers[3]}};
            numbers = numbers.subspan(4);
        }
    };
    StartRoots start{{count}};
    take(start.problem.points);
    take(start.problem.pivots);
    while (!numbers.empty()) {
        take(start.roots.emplace_back());
    }
    return start;
}

using Ends = std::vector<std::optional<PivotRoot>>;

/// The paths that were lost, and those that ended where another did. With `all`, also that other one.
std::vector<std::size_t> in_doubt(const Ends& ends, const PointProblem& problem, bool all) {
    std::vector<Isotropic> names;
    for (const std::optional<PivotRoot>& end : ends) {
        names.push_back(end ? name_of(*end, problem) : Isotropic{infinity, 0});
    }
    std::vector<std::size_t> doubtful;
    for (std::size_t i = 0; i < ends.size(); ++i) {
        bool is_twin = false;
        for (std::size_t j = 0; j < (all ? ends.size() : i) && !is_twin; ++j) {
            is_twin = j != i && ends[j] && is_same_name(names[i], names[j]);
        }
        if (!ends[i] || is_twin) {
            doubtful.push_back(i);
        }
    }
    return doubtful;
}

bool is_real_root(const PivotRoot& root) {
    return std::ranges::all_of(root, [](const Isotropic& vector) {
        return std::abs(vector.value - std::conj(vector.conjugate)) < 1e-6 * (1 + std::abs(vector.value));
    });
}

} // namespace

EveryFourBar every_four_bar(const Polyline& points, const Polyline& pivots, const SolveOptions& options) {
    const double size = spread(points);
    const auto vector_to = [&](Vec2 point) {
        const Vec2 reduced = (point - points.front()) / size;
        return Isotropic{{reduced.x, reduced.y}, {reduced.x, -reduced.y}};
    };
    PointProblem problem{points.size() - 1};
    std::transform(points.begin() + 1, points.end(), problem.points.begin(), vector_to);
    std::ranges::transform(pivots, problem.pivots.begin(), vector_to);
    const StartRoots start = start_roots(problem.count);
    Ends ends(start.roots.size());
    std::atomic<std::size_t> done = 0;
    constexpr int rounds = 6;
    for (int round = 0; round < rounds; ++round) {
        const std::vector<std::size_t> paths = in_doubt(ends, problem, true);
        // Special points have fewer solutions, and no care brings back a path that runs off to infinity.
        if (round > 0 && paths.size() > ends.size() / (round == 1 ? 2 : 8) + 8) {
            break;
        }
        for_each_index(
            paths.size(),
            [&](std::size_t i) {
                PivotRoot root = start.roots[paths[i]];
                for (int turn = 0; turn < round % 3 && problem.count == 8; ++turn) {
                    root = cognate_root(root); // the same path, which may be easier to follow in this form
                }
                const std::optional<PivotRoot> end =
                    carried_root(root, start.problem, problem, std::pow(0.3, round));
                ends[paths[i]] = end ? end : ends[paths[i]];
                if (const std::size_t count = ++done; options.on_progress && count % 64 == 0) {
                    options.on_progress(
                        std::min(static_cast<double>(count) / static_cast<double>(ends.size()), 1.0));
                }
            },
            options.stop, options.threads);
    }
    const std::vector<std::size_t> lost = in_doubt(ends, problem, false);
    EveryFourBar found{.paths = ends.size(), .lost = lost.size()};
    for (std::size_t i = 0; i < ends.size(); ++i) {
        if (!ends[i] || std::ranges::binary_search(lost, i) || !is_real_root(*ends[i])) {
            continue;
        }
        PivotRoot root = *ends[i];
        for (int turn = 0; turn < (problem.count == 8 ? 3 : 1); ++turn, root = cognate_root(root)) {
            const auto dyad = [&](std::size_t side) {
                const auto real = [&](std::size_t k) {
                    return size * Vec2{root[k].value.real(), root[k].value.imag()};
                };
                return RRDyad{pivots.empty() ? points.front() + real(side + 2) : pivots[side], real(side),
                              distance(real(side), real(side + 2))};
            };
            found.real.push_back({dyad(0), dyad(1)});
        }
    }
    return found;
}

} // namespace lw
