#include "core/tasks/motion/space/platforms.h"

#include "core/math/parallel.h"
#include "core/tasks/merit.h"
#include "core/tasks/motion/measure_poses.h"
#include "core/tasks/motion/space/legs.h"

#include <bit>
#include <mutex>

namespace lw {

namespace {

using Positions = std::vector<std::optional<double>>;

std::size_t count_of(const Positions& positions) {
    return std::count_if(positions.begin(), positions.end(),
                         [](const std::optional<double>& position) { return position.has_value(); });
}

/// The normals of the planes in which the leg swings on the whole circuit and through the poses, and in which
/// its ball goes round.
std::array<Vec3, 3> shafts_for(const SSLeg& leg, const PlatformCircuit& circuit,
                               std::span<const Pose3> poses) {
    const auto at = [&](const Pose3& pose) { return pose.to_world(leg.moving) - leg.fixed; };
    std::array<Vec3, 3> shafts{};
    for (std::size_t k = 1; k < circuit.knots().size(); ++k) {
        shafts[0] = shafts[0] + cross(at(circuit.knots()[k - 1].pose), at(circuit.knots()[k].pose));
    }
    for (std::size_t i = 1; i < poses.size(); ++i) {
        shafts[1] = shafts[1] + cross(at(poses[i - 1]), at(poses[i]));
    }
    shafts[2] = shafts[1] + cross(at(poses.back()), at(poses.front()));
    return {unit(shafts[0]), unit(shafts[1]), unit(shafts[2])};
}

/// Higher is better: by defect, then by the poses reached, then by the drive.
double worth_of(const DrivenPlatform& driven, const Positions& positions) {
    if (driven.branches().empty()) {
        return -infinity;
    }
    const Verdict verdict = judge(driven, positions);
    const auto reached = std::count_if(verdict.visits.begin(), verdict.visits.end(),
                                       [&](const Visit& visit) { return verdict.reaches(visit); });
    return -1e6 * static_cast<int>(verdict.defect) + static_cast<double>(reached) +
           0.9 * drive_merit(std::sin(verdict.min_transmission), driven.branches()[verdict.branch].closed());
}

struct Screened {
    std::uint32_t set = 0; ///< A bit for each leg.
    double shape = 0;
    std::size_t on_circuit = 0;
    double worth = -1;
};

FiveLegs legs_in(std::uint32_t set, const std::vector<Leg>& legs) {
    FiveLegs five;
    for (Leg& leg : five) {
        leg = legs[std::countr_zero(set)];
        set &= set - 1;
    }
    return five;
}

/// Most compact first.
std::vector<Screened> sets_of(const std::vector<Leg>& legs, const std::vector<std::size_t>& required,
                              const SpacePoseSet& poses) {
    std::uint32_t needed = 0;
    for (const std::size_t index : required) {
        needed |= 1U << index;
    }
    const Vec3 centre = centroid(positions_of({}, poses.distinct));
    std::vector<Screened> sets;
    for (std::uint32_t set = (1U << platform_legs) - 1; set < 1U << legs.size();) {
        if ((set & needed) == needed) {
            double reach = 0;
            for (const Leg& leg : legs_in(set, legs)) {
                reach += reach_of(leg, centre);
            }
            sets.push_back({set, -reach});
        }
        // The next number with as many bits set.
        const std::uint32_t carried = set + (set & -set);
        set = carried | (((carried ^ set) >> 2U) >> static_cast<unsigned>(std::countr_zero(set)));
    }
    std::stable_sort(sets.begin(), sets.end(),
                     [](const Screened& a, const Screened& b) { return a.shape > b.shape; });
    return sets;
}

void screen(Screened& screened, const std::vector<Leg>& all, const SpacePoseSet& poses) {
    const FiveLegs legs = legs_in(screened.set, all);
    const std::vector<Pose3>& targets = poses.distinct;
    const PlatformCircuit circuit(legs, targets.front(), PlatformCircuit::Steps::Coarse);
    if (circuit.empty()) {
        return;
    }
    const std::vector<std::size_t> order = order_on(circuit, positions_on(circuit, legs, targets));
    const bool whole = order.size() == targets.size();
    double margin = whole ? 1 : 0;
    for (std::size_t i = 0; i < targets.size() && whole; ++i) {
        margin = std::min(margin, circuit.margin_at(targets[i]));
    }
    screened.on_circuit = order.size();
    screened.worth = static_cast<double>(order.size()) +
                     (whole && std::is_sorted(order.begin(), order.end()) ? 1 : 0) +
                     0.9 * shape_merit(legs, poses) * margin_merit(margin);
}

} // namespace

double shape_merit(const FiveLegs& legs, const SpacePoseSet& poses) {
    constexpr double comfortable_reach = 8; // task sizes
    constexpr double per_plane = 0.7;
    double merit = 1;
    for (const Leg& leg : legs) {
        const double reach = reach_of(leg, poses.distinct[poses.distinct.size() / 2].position) /
                             (comfortable_reach * poses.size);
        merit *= (std::holds_alternative<SSLeg>(leg) ? 1 : per_plane) / std::sqrt(1 + reach * reach);
    }
    return merit;
}

double margin_merit(double margin) {
    constexpr double ample = 0.4;
    return std::lerp(0.001, 1.0, std::min(margin / ample, 1.0));
}

std::optional<Platform> platform_on(const FiveLegs& legs, const SpacePoseSet& poses, const Platform* like) {
    constexpr std::size_t most_starts = 7;
    const std::vector<Pose3> targets =
        items_at(poses.distinct, well_spread<Pose3>(poses.distinct, 12, poses.size));
    Platform platform{legs};
    std::shared_ptr<const PlatformCircuit> circuit;
    Positions positions;
    std::vector<bool> seen(targets.size());
    for (std::size_t i = 0;
         i < std::min(targets.size(), most_starts) && 2 * count_of(positions) < targets.size(); ++i) {
        const auto tried = seen[i] ? nullptr : fine_circuit(legs, targets[i]);
        const Positions found = tried && !tried->empty() ? positions_on(*tried, legs, targets) : Positions{};
        for (std::size_t j = 0; j < found.size(); ++j) {
            seen[j] = seen[j] || found[j];
        }
        if (count_of(found) > count_of(positions)) {
            platform.assembled = targets[i];
            circuit = tried;
            positions = found;
        }
    }
    if (!circuit) {
        return std::nullopt;
    }
    if (like != nullptr && std::holds_alternative<SSLeg>(legs[like->driver])) {
        return Platform{legs, platform.assembled, like->driver, like->shaft};
    }
    std::optional<Platform> best;
    double most = -infinity;
    for (platform.driver = 0; platform.driver < legs.size(); ++platform.driver) {
        const auto* leg = std::get_if<SSLeg>(&legs[platform.driver]);
        for (std::size_t i = 0; leg != nullptr && i < 3; ++i) {
            platform.shaft = shafts_for(*leg, *circuit, targets)[i];
            if (const double worth = worth_of(DrivenPlatform(platform, circuit), positions); worth > most) {
                most = worth;
                best = platform;
            }
        }
    }
    return best;
}

PlatformSearch search_platforms(const std::vector<Leg>& legs, const std::vector<std::size_t>& required,
                                const SpacePoseSet& poses, const Requirements& require,
                                const SolveOptions& options) {
    constexpr std::size_t in_a_preview = 12;
    constexpr std::size_t batch = 1000;
    std::vector<Screened> sets = sets_of(legs, required, poses);
    std::erase_if(sets, [&](const Screened& set) {
        return misses_of(Platform{legs_in(set.set, legs)}, require).any();
    });
    PlatformSearch search{{}, sets.size()};
    sets.resize(std::min(sets.size(), options.preview ? in_a_preview : sets.size()));
    while (search.traced < sets.size() && !options.stop.stop_requested()) {
        const std::size_t count = std::min(batch, sets.size() - search.traced);
        for_each_index(
            count, [&](std::size_t i) { screen(sets[search.traced + i], legs, poses); }, options.stop,
            options.threads);
        search.traced += count;
        if (options.on_progress) {
            options.on_progress(static_cast<double>(search.traced) / static_cast<double>(sets.size()));
        }
    }
    search.whole = std::count_if(sets.begin(), sets.end(), [&](const Screened& set) {
        return set.on_circuit == poses.distinct.size();
    });
    std::stable_sort(sets.begin(), sets.end(),
                     [](const Screened& a, const Screened& b) { return a.worth > b.worth; });

    std::vector<std::optional<Platform>> made(std::min<std::size_t>(sets.size(), options.preview ? 1 : 24));
    for_each_index(
        made.size(), [&](std::size_t i) { made[i] = platform_on(legs_in(sets[i].set, legs), poses); },
        options.stop, options.threads);
    for (const std::optional<Platform>& platform : made) {
        if (platform) {
            search.best.push_back(*platform);
        }
    }
    return search;
}

} // namespace lw
