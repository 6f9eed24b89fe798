#include "core/tasks/longer/link_search.h"

#include "core/math/parallel.h"
#include "core/tasks/longer/growth.h"
#include "core/tasks/longer/placing.h"

namespace lw {
namespace {

/// Neighbouring seeds would give alike numbers, so they are mixed as in SplitMix64.
Random seeded(std::uint64_t stream, std::uint64_t index) {
    std::uint64_t seed = (stream << 32U) + index;
    seed = (seed ^ (seed >> 30U)) * 0xbf58476d1ce4e5b9U;
    seed = (seed ^ (seed >> 27U)) * 0x94d049bb133111ebU;
    return Random(seed ^ (seed >> 31U));
}

std::size_t whole(double count) {
    return static_cast<std::size_t>(std::ceil(count));
}

/// Few goals can be met far more closely, at the end of a long valley. Their steps are cheap, too.
bool has_few_goals(const FitGoals& task) {
    return task.goals.size() <= 32;
}

bool is_twin(const Draft& draft, const Draft& better) {
    const auto gap = [&](std::size_t site) { return distance(draft.sites[site], better.sites[site]); };
    return draft.score < 1.03 * better.score && draft.sites.size() == better.sites.size() &&
           gap(2) + gap(4) < 0.1 && gap(draft.sites.size() - 1) < 1;
}

/// Best first, without those that cannot move or that have arrived at the same linkage as a better one.
void keep_best(std::vector<Draft>& drafts, std::size_t count) {
    constexpr std::size_t compared = 100;
    std::erase_if(drafts, [](const Draft& draft) { return !(draft.score < infinity); });
    std::ranges::stable_sort(drafts, {}, &Draft::score);
    std::vector<Draft> kept;
    for (std::size_t i = 0; i < drafts.size() && kept.size() < count; ++i) {
        if (kept.size() > compared ||
            std::ranges::none_of(kept, [&](const Draft& better) { return is_twin(drafts[i], better); })) {
            kept.push_back(std::move(drafts[i]));
        }
    }
    drafts = std::move(kept);
}

/// The best of `count` drafts. Each index makes its own from its own seed, so the number of threads changes
/// nothing.
std::vector<Draft> best_made(std::size_t count, std::size_t kept, const SolveOptions& options,
                             const std::function<std::optional<Draft>(std::size_t)>& make) {
    constexpr std::size_t batch = 200;
    std::vector<std::vector<Draft>> found((count + batch - 1) / batch);
    for_each_index(
        found.size(),
        [&](std::size_t index) {
            for (std::size_t i = index * batch; i < std::min((index + 1) * batch, count); ++i) {
                if (std::optional<Draft> draft = make(i)) {
                    found[index].push_back(std::move(*draft));
                }
            }
            keep_best(found[index], 3 * kept / found.size() + 3);
        },
        options.stop, options.threads);
    std::vector<Draft> all;
    for (std::vector<Draft>& some : found) {
        std::ranges::move(some, std::back_inserter(all));
    }
    keep_best(all, kept);
    return all;
}

/// How many drafts start the race with so many dyads. All the races of a search take about the same time,
/// whatever their number.
std::size_t runners_for(const FitGoals& task, std::size_t dyads, std::size_t most_dyads, Effort effort) {
    const double all = effort == Effort::Glance ? 250 : has_few_goals(task) ? 6000 : 12000;
    return whole(dyads == 1
                     ? all / 40
                     : all / static_cast<double>(most_dyads - 1) * (dyads == 2 && most_dyads > 2 ? 1.4 : 1));
}

} // namespace

LinkSearch::LinkSearch(const FitGoals& task, const SolveOptions& options, Screen screen)
    : options_(options), fine_(task.thinned(160)), middle_(task.thinned(64)), coarse_(task.thinned(32)),
      even_(for_placing(task)), screen_(std::move(screen)) {}

void LinkSearch::keep_screened(std::vector<Draft>& drafts, std::size_t count) const {
    constexpr double handicap = 10;
    if (screen_) {
        keep_best(drafts, 2 * count);
        for_each_index(
            drafts.size(), [&](std::size_t i) { drafts[i].score *= screen_(drafts[i]) ? 1 : handicap; },
            options_.stop, options_.threads);
    }
    keep_best(drafts, count);
}

std::vector<Draft> LinkSearch::random_starts(std::size_t dyads, std::size_t count) const {
    // The first fit to a path tells much about the last, but that to poses or a function tells little.
    const std::size_t tried_for_each = even_.aim == Aim::Point ? 7 : 3;
    Interval timing;
    for (const LinkGoal& goal : fine_.goals) {
        timing.include(goal.input);
    }
    std::vector<Draft> drafts = best_made(tried_for_each * count, count, options_, [&](std::size_t index) {
        Random random = seeded(dyads, index);
        const double sweep = even_.timed    ? timing.length()
                             : even_.closed ? full_turn
                                            : random.between(0.2, 0.95) * full_turn;
        std::optional<Draft> draft =
            random_draft(dyads, even_.needs_crank() ? full_turn : std::min(sweep, full_turn), even_, random);
        if (draft) {
            place_on_goals(*draft, {-timing.low, sweep}, even_, Placing::Freely);
        }
        return draft;
    });
    for (Draft& draft : drafts) {
        draft.resample(even_, coarse_);
    }
    return drafts;
}

std::vector<Draft> LinkSearch::race(std::vector<Draft> drafts) const {
    struct RaceStage {
        std::size_t runners;
        const FitGoals* goals;
        FitEffort effort;
    };
    const bool few = has_few_goals(fine_);
    const int steps = few ? 8 : 2;
    // Where the error can fall a hundredfold by breaking a limit, the limits must be stiff from the start.
    const double stiffness = few || fine_.aim != Aim::Point ? 6 : 2.5;
    const double root = std::sqrt(static_cast<double>(drafts.size())) * (few ? 1.5 : 1);
    const std::array stages{RaceStage{drafts.size(), &coarse_, {3 * steps, stiffness, 40}},
                            RaceStage{drafts.size() / 4 + 1, &coarse_, {8 * steps, 1.4 * stiffness, 48}},
                            RaceStage{whole(1.8 * root), &middle_, {24 * steps, 2.2 * stiffness, 64}},
                            RaceStage{whole(0.4 * root), &fine_, {64 * steps, 3.6 * stiffness, 128, 0, few}},
                            // A fit may have found a gap between two samples.
                            RaceStage{drafts.size(), &fine_, {0, 3.6 * stiffness, 360, 0, few}}};
    const FitGoals* known = &coarse_;
    for (const RaceStage& stage : stages) {
        if (&stage == &stages[2] || &stage == &stages[3]) {
            keep_screened(drafts, stage.runners);
        } else if (&stage != stages.data()) {
            keep_best(drafts, stage.runners);
        }
        for_each_index(
            drafts.size(),
            [&](std::size_t i) {
                if (stage.goals != known) {
                    drafts[i].resample(*known, *stage.goals);
                }
                fit_draft(drafts[i], *stage.goals, stage.effort);
            },
            options_.stop, options_.threads);
        known = stage.goals;
    }
    keep_screened(drafts, options_.stop.stop_requested() ? 0 : drafts.size());
    return drafts;
}

void LinkSearch::shake(std::vector<Draft>& best, std::size_t copies) const {
    constexpr std::size_t rounds = 8;
    constexpr std::size_t kept = 60;
    constexpr std::uint64_t first_stream = 100;
    constexpr Interval shifts{0.16, 0.8}; // task sizes
    for (std::size_t round = 0; round < rounds && !best.empty() && !options_.stop.stop_requested(); ++round) {
        std::vector<Draft> parents = best;
        for (Draft& parent : parents) {
            parent.resample(fine_, coarse_);
        }
        std::vector<Draft> drafts;
        for (std::size_t index = 0; index < copies; ++index) {
            Random random = seeded(first_stream + round, index);
            const double rank = std::pow(random.between(0, 1), 2) * static_cast<double>(parents.size());
            Draft& draft = drafts.emplace_back(parents[static_cast<std::size_t>(rank)]);
            const double shift = random.between(shifts.low, shifts.high);
            for (Vec2& site : std::span(draft.sites).subspan(traced_site)) {
                site += Vec2{random.between(-shift, shift), random.between(-shift, shift)};
            }
            draft.damping = 1;
        }
        std::ranges::move(race(std::move(drafts)), std::back_inserter(best));
        keep_best(best, kept);
    }
}

void LinkSearch::run(std::size_t most_dyads, Effort effort,
                     const std::function<void(const std::vector<Draft>&)>& on_found) const {
    std::vector<Draft> best;
    for (std::size_t dyads = 1; dyads <= most_dyads && !options_.stop.stop_requested(); ++dyads) {
        const std::size_t runners = runners_for(fine_, dyads, most_dyads, effort);
        // Beyond two dyads, a random start seldom beats one that has grown from a good shorter linkage.
        const std::size_t fresh = dyads <= 2 || best.empty() ? runners : dyads == 3 ? runners / 6 : 0;
        std::vector<Draft> drafts = random_starts(dyads, fresh);
        for (Draft& parent : best) {
            parent.resample(fine_, coarse_);
        }
        const std::size_t wanted = std::max(runners, drafts.size() + runners / 10);
        for (std::size_t index = 0; drafts.size() < wanted && index < 20 * runners && !best.empty();
             ++index) {
            Random random = seeded(dyads + most_dyads, index);
            const double rank = std::pow(random.between(0, 1), 3) * static_cast<double>(best.size());
            if (std::optional<Draft> child = grown(best[static_cast<std::size_t>(rank)], fine_, random)) {
                drafts.push_back(std::move(*child));
            }
        }
        best = race(std::move(drafts));
        if (dyads == most_dyads && effort == Effort::Whole) {
            shake(best, runners / 14);
        }
        on_found(best);
    }
}

std::vector<Draft> LinkSearch::from_sketch(const Draft& sketch, Interval range, bool goes_round) const {
    constexpr std::size_t starts = 12;
    const std::size_t lengths = even_.timed || even_.closed ? 1 : 4;
    const auto best_placed = [&](Placing placing) {
        std::vector<Draft> drafts = best_made(2 * starts * lengths, 16, options_, [&](std::size_t index) {
            Draft draft = sketch;
            draft.sense = index % 2 == 0 || even_.aim == Aim::Output ? 1 : -1;
            const Interval own = draft.sense > 0 ? range : Interval{-range.high, -range.low};
            const std::size_t parts = 1 + index / (2 * starts);
            const double length = even_.closed ? full_turn : own.length() * 0.9 / static_cast<double>(parts);
            const double share = (static_cast<double>(index / 2 % starts) + 0.5) / starts;
            const double start =
                own.low + share * (own.length() - (goes_round    ? 0
                                                   : even_.timed ? std::abs(even_.goals.back().input)
                                                                 : length));
            place_on_goals(draft, {start, start + length}, even_, placing);
            draft.anchors = draft.sites;
            return draft;
        });
        for (Draft& draft : drafts) {
            draft.resample(even_, coarse_);
        }
        if (!sketch.inputs.empty() && placing == Placing::WhereItIs) {
            drafts.insert(drafts.begin(), sketch)->resample(fine_, coarse_);
        }
        return race(std::move(drafts));
    };
    std::vector<Draft> best = best_placed(Placing::WhereItIs);
    if (sketch.topology->held_sites.empty() && sketch.topology->held_lengths.empty() &&
        even_.aim != Aim::Output) {
        // It is moved as a whole only if that is much better.
        std::vector<Draft> moved = best_placed(Placing::Freely);
        if (!moved.empty() && (best.empty() || 1.5 * moved.front().score < best.front().score)) {
            return moved;
        }
    }
    return best;
}

void LinkSearch::settle(Draft& draft, double margin, int steps) const {
    for (const double stiffness : {25.0, 80.0, 400.0}) {
        fit_draft(draft, fine_, {steps, stiffness, 256, margin, true});
    }
}

} // namespace lw
