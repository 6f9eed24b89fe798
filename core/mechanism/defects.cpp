#include "core/mechanism/defects.h"

#include "core/families/four_bar/dyad_kinematics.h"
#include "core/math/geometry/angles.h"
#include "core/math/tolerances.h"

namespace lw {
namespace {

Place locate(const FourBarKinematics& kinematics, const Pose2& pose) {
    const Dyad& driver = kinematics.linkage().driver;
    const std::vector<Branch>& branches = kinematics.branches();
    const double coordinate = ground_coordinate(driver, pose);
    const auto input_on = [&](const Branch& branch) {
        if (ground_travel(driver) == Travel::Slide) {
            return coordinate;
        }
        return branch.closed() ? wrap_from(coordinate, 0) : wrap_near(coordinate, branch.inputs.middle());
    };
    const auto gap_to = [&](const Branch& branch) {
        return std::abs(input_on(branch) - branch.inputs.clamp(input_on(branch)));
    };
    const Branch& nearest =
        *std::min_element(branches.begin(), branches.end(),
                          [&](const Branch& a, const Branch& b) { return gap_to(a) < gap_to(b); });

    const double sine = kinematics.transmission_at(pose).y;
    const auto holds = [&](const Branch& branch, double input) {
        if (kinematics.folded_at(input)) {
            constexpr double same_angle = 1e-3;
            return std::abs(wrap_near(kinematics.body_at(branch, input).angle - pose.angle)) < same_angle;
        }
        return !kinematics.two_assemblies() || std::abs(sine) < tolerance::singular ||
               branch.side_at(input) * sine > 0;
    };
    Place place{nearest.inputs.clamp(input_on(nearest)), nearest.circuit, {}};
    for (std::size_t i = 0; i < branches.size(); ++i) {
        const Branch& branch = branches[i];
        if (branch.inputs != nearest.inputs) {
            continue;
        }

        if (branch.takes_two_turns() && !holds(branch, place.input)) {
            place.input += full_turn;
        }
        if (holds(branch, place.input)) {
            place.branches.set(i);
            place.circuit = branch.circuit;
        }
    }
    return place;
}

/// The branch that holds most poses; of equals, the one that holds the first.
std::size_t working_branch(const std::vector<Place>& places, std::size_t branch_count) {
    std::size_t best = 0;
    std::size_t best_votes = 0;
    for (std::size_t branch = 0; branch < branch_count; ++branch) {
        const auto on_it = [&](const Place& place) { return place.branches[branch]; };
        const auto first = std::find_if(places.begin(), places.end(), on_it);
        const auto count = static_cast<std::size_t>(std::count_if(first, places.end(), on_it));
        const std::size_t votes =
            count * (places.size() + 1) + static_cast<std::size_t>(places.end() - first);
        if (votes > best_votes) {
            best = branch;
            best_votes = votes;
        }
    }
    return best;
}

struct Journey {
    int sense = 1;
    Interval range;
    std::size_t steps_back = 0; ///< How many poses come before the one listed ahead of them.
    std::size_t first_back = 0;
};

Journey travel(const Branch& branch, const std::vector<double>& inputs, int sense) {
    Journey journey{sense, {}};
    double previous = -infinity;
    for (std::size_t i = 0; i < inputs.size(); ++i) {
        double gone = sense * (inputs[i] - inputs.front());
        if (branch.closed()) {
            gone = wrap_from(gone, 0, branch.inputs.length());
        }
        journey.range.include(inputs.front() + sense * gone);
        if (gone <= previous && journey.steps_back++ == 0) {
            journey.first_back = i;
        }
        previous = gone;
    }
    return journey;
}

/// The sense of travel that keeps the order best; of equals, the shorter way.
Journey best_journey(const Branch& branch, const std::vector<double>& inputs) {
    const Journey forward = travel(branch, inputs, 1);
    const Journey backward = travel(branch, inputs, -1);
    if (forward.steps_back != backward.steps_back) {
        return forward.steps_back < backward.steps_back ? forward : backward;
    }
    return forward.range.length() <= backward.range.length() * (1 + tolerance::same) ? forward : backward;
}

void find_break(const std::vector<Place>& places, Verdict& verdict) {
    BranchSet shared = places.front().branches;
    for (std::size_t i = 1; i < places.size(); ++i) {
        shared &= places[i].branches;
        if (places[i].circuit != places[i - 1].circuit) {
            verdict.defect = Defect::Circuit;
            verdict.between = {i - 1, i};
            return;
        }
        if (shared.none() && verdict.defect == Defect::None) {
            verdict.defect = Defect::Branch;
            verdict.between = {i - 1, i};
        }
    }
}

} // namespace

Verdict judge(const FourBarKinematics& kinematics, std::span<const Pose2> poses) {
    std::vector<Place> places;
    places.reserve(poses.size());
    for (const Pose2& pose : poses) {
        places.push_back(locate(kinematics, pose));
    }
    return judge(places, kinematics.branches(), [&](std::size_t branch, Interval inputs) {
        return kinematics.min_transmission(kinematics.branches()[branch], inputs);
    });
}

Verdict judge(const std::vector<Place>& places, const std::vector<Branch>& branches,
              const LeastTransmission& least_transmission) {
    Verdict verdict;
    verdict.branch = working_branch(places, branches.size());
    const Branch& branch = branches[verdict.branch];

    std::vector<double> inputs;
    inputs.reserve(places.size());
    verdict.visits.reserve(places.size());
    for (const Place& place : places) {
        if (place.branches[verdict.branch]) {
            inputs.push_back(place.input);
        }
        verdict.visits.push_back({place.branches, place.input});
    }
    if (inputs.empty()) {
        inputs.push_back(branch.inputs.clamp(places.front().input));
    }
    const Journey journey = best_journey(branch, inputs);
    verdict.sense = journey.sense;
    verdict.working_range = journey.range;

    find_break(places, verdict);
    if (verdict.defect == Defect::None && journey.steps_back > 0) {
        verdict.defect = Defect::Order;
        verdict.between = {journey.first_back - 1, journey.first_back};
    }
    // With a branch defect the way through the poses passes a dead point.
    verdict.min_transmission =
        verdict.defect == Defect::Branch ? 0 : least_transmission(verdict.branch, journey.range);
    return verdict;
}

} // namespace lw
