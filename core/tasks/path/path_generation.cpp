#include "core/families/four_bar/coupler_curve.h"
#include "core/math/parallel.h"
#include "core/math/tolerances.h"
#include "core/tasks/longer/longer_linkages.h"
#include "core/tasks/merit.h"
#include "core/tasks/motion/pose_fit.h"
#include "core/tasks/path/complete_path.h"
#include "core/tasks/path/five_points.h"
#include "core/tasks/path/path_search.h"
#include "core/text/tr.h"

namespace lw {

namespace {

bool is_straight(const PathSet& path) {
    const Vec3 along = unit(path.points.back() - path.points.front());
    return std::all_of(path.points.begin(), path.points.end(), [&](const Vec3& point) {
        return norm(cross(point - path.points.front(), along)) < tolerance::table * path.size;
    });
}

/// Builds the solution of one path from what the searches find.
class PathSolver {
public:
    PathSolver(const PathTask& task, const PathSet& path, const SolveOptions& options, Solution start)
        : task_(task), path_(path), options_(options), solution_(std::move(start)) {}

    Solution finish(const PathFit& fit, const std::vector<FourBar>& exact, bool provisional) {
        const std::optional<LinkageShape> saved = saved_in(options_);
        const std::optional<LinkageShape> wanted = saved ? saved : fit.followed;
        std::vector<LinkageShape> shapes;
        if (wanted && is_searched_for(*wanted)) {
            shapes.push_back(*wanted);
        }
        std::copy_if(exact.begin(), exact.end(), std::back_inserter(shapes),
                     [&](const FourBar& one) { return suits(one) || !path_.timed(); });
        const std::size_t searched_from = shapes.size();
        shapes.insert(shapes.end(), fit.best.begin(), fit.best.end());
        std::vector<std::optional<Linkage>> measured(shapes.size());
        for_each_index(
            shapes.size(), [&](std::size_t i) { measured[i] = measure(shapes[i], path_); }, options_.stop,
            options_.threads);
        std::vector<Linkage>& linkages = solution_.linkages;
        for (std::size_t i = 0; i < measured.size(); ++i) {
            if (measured[i] && !is_listed(*measured[i]) &&
                (i < searched_from || measured[i]->verdict.defect == Defect::None)) {
                linkages.push_back(std::move(*measured[i]));
            }
        }
        MissTally tally;
        tally.filter(linkages, task_.require, saved, solution_.notes);
        rank();
        if (!options_.preview && !provisional) {
            add_cognates();
        }
        solution_.provisional = provisional;
        choose(solution_, wanted);
        note_outcome(exact);
        tally.report(solution_);
        return std::move(solution_);
    }

private:
    bool is_exact(const Linkage& linkage) const {
        return linkage.verdict.defect == Defect::None &&
               linkage.error.max < tolerance::same_root * path_.size;
    }

    bool is_searched_for(const LinkageShape& shape) const {
        const auto* skew = std::get_if<SkewFourBar>(&shape);
        return std::holds_alternative<FourBar>(shape) ||
               (path_.on_sphere && skew != nullptr && skew->type == LoopType::Spherical);
    }

    /// Whether it is of the type that is asked for, and on the given pivots.
    bool suits(const FourBar& linkage) const {
        const bool slides = std::holds_alternative<PRDyad>(linkage.follower);
        if (!std::holds_alternative<RRDyad>(linkage.driver) ||
            (task_.linkage == PathLinkage::SliderCrank && !slides) ||
            (task_.has_pins_only() && !std::holds_alternative<RRDyad>(linkage.follower))) {
            return false;
        }
        return task_.fixed_pivots.empty();
    }

    std::vector<Linkage>::iterator twin_of(const Linkage& linkage) {
        const auto place = [&](const Linkage& one, const Dyad FourBar::*dyad) {
            return pivot(one.four_bar().*dyad, DyadEnd::Fixed).value_or(Vec2{});
        };
        return std::find_if(solution_.linkages.begin(), solution_.linkages.end(), [&](const Linkage& other) {
            if (std::abs(other.verdict.min_transmission - linkage.verdict.min_transmission) > 1e-3 ||
                other.verdict.defect != linkage.verdict.defect ||
                std::abs(other.error.rms - linkage.error.rms) >
                    0.01 * linkage.error.rms + tolerance::same_root * path_.size) {
                return false;
            }
            return path_.on_sphere ||
                   distance(place(other, &FourBar::driver), place(linkage, &FourBar::driver)) +
                           distance(place(other, &FourBar::follower), place(linkage, &FourBar::follower)) <
                       0.02 * path_.size;
        });
    }

    bool is_listed(const Linkage& linkage) { return twin_of(linkage) != solution_.linkages.end(); }

    /// By error, and the exact ones by how well they are made.
    void rank() {
        const TaskExtent extent{flat(centroid(path_.points)), path_.size};
        lw::rank(solution_.linkages, [&](const Linkage& linkage) {
            return (path_.on_sphere ? 1 : shape_merit(linkage.four_bar(), extent)) *
                   drive_merit(std::sin(linkage.verdict.min_transmission),
                               linkage.type.driver == Swing::Crank);
        });
        rank_by_error(solution_.linkages, path_.importance, path_.first_use, path_.size);
    }

    /// Those of the best linkage that do as well follow it, each with its better driver.
    void add_cognates() {
        std::vector<Linkage>& linkages = solution_.linkages;
        if (path_.on_sphere || linkages.empty() || linkages.front().verdict.defect != Defect::None) {
            return;
        }
        const Linkage best = linkages.front();
        for (const FourBar& cognate : cognates_of(best.four_bar())) {
            std::optional<Linkage> better;
            for (const FourBar& driven : {cognate, cognate.swapped()}) {
                const std::optional<Linkage> tried = suits(driven) ? measure(driven, path_) : std::nullopt;
                if (tried && tried->verdict.defect == Defect::None &&
                    tried->error.rms <= 1.01 * best.error.rms + tolerance::same_root * path_.size &&
                    misses_of(*tried, task_.require).none() &&
                    (!better || tried->verdict.min_transmission > better->verdict.min_transmission)) {
                    better = tried;
                }
            }
            if (const auto twin = better ? twin_of(*better) : linkages.end(); twin != linkages.end()) {
                twin->is_cognate = twin != linkages.begin();
            } else if (better) {
                linkages.insert(linkages.begin() + 1, *better)->is_cognate = true;
            }
        }
    }

    void note_outcome(const std::vector<FourBar>& exact) {
        const std::vector<Linkage>& linkages = solution_.linkages;
        std::vector<std::string>& notes = solution_.notes;
        if (solution_.provisional) {
            return;
        }
        if (has_usual_limits(task_) && !linkages.empty()) {
            notes.push_back(tr(
                "The search used the default limits (link ratio below {}, links shorter than {} task sizes), "
                "unless a linkage outside them fitted much better. Set your own limits to change this.",
                usual_ratio, usual_length(Target::Point)));
        }
        if (task_.linkage == PathLinkage::Planar && !linkages.empty() && is_straight(path_) &&
            std::holds_alternative<PRDyad>(linkages.front().four_bar().follower)) {
            notes.push_back(tr("The points lie on a straight line, which a slider alone can follow. For a "
                               "linkage without a slider, choose the type “Pins only”."));
        }
        const auto met = std::count_if(linkages.begin(), linkages.end(),
                                       [&](const Linkage& linkage) { return is_exact(linkage); });
        if (path_.timed() && path_.points.size() == 5 && !path_.on_sphere && task_.fixed_pivots.empty()) {
            notes.push_back(exact.empty()
                                ? tr("No real four-bar meets these five timed points exactly.")
                                : tr("Five timed points have a finite number of exact four-bars. These "
                                     "points have {}, counting every type and both directions of rotation.",
                                     exact.size()));
        } else if (met > 0 && !solution_.get<PathDetails>().every) {
            notes.push_back(
                tr_n("One linkage meets the points exactly.", "{} linkages meet the points exactly.", met) +
                " " + tr("There may be others that the search did not find."));
        }
        if (!linkages.empty() &&
            !keeps_to(linkages.front(), path_, path_.importance, PlainPoses::Fitted, path_.size)) {
            notes.push_back(tr("The search found no linkage through all the points that are marked exact. "
                               "Mark fewer points as exact."));
        }
        if (linkages.empty()) {
            notes.push_back(tr("The search found no four-bar that follows this path within the limits."));
        }
    }

    const PathTask& task_;
    const PathSet& path_;
    const SolveOptions& options_;
    Solution solution_;
};

/// The first point at which the path turns back on itself.
std::optional<std::size_t> step_back(const PathSet& path) {
    for (std::size_t i = 1; i + 1 < path.points.size(); ++i) {
        if (angle_between(path.points[i] - path.points[i - 1], path.points[i + 1] - path.points[i]) >
            radians(170)) {
            return path.first_use[i + 1];
        }
    }
    return std::nullopt;
}

void note_course(const PathSet& path, std::vector<std::string>& notes) {
    if (path.laps) {
        notes.push_back(
            tr("The points go around the path {} times, so one closed cycle is fitted to all of them.",
               format_number(*path.laps, 3)));
        return;
    }
    const bool closes = path.to_distinct.size() > 3 && path.to_distinct.back() == 0 && path.points.size() > 1;
    if (closes) {
        notes.push_back(
            tr("The last point repeats the first, so the path is closed and the point counts once."));
    }
    if (const std::size_t repeats = path.to_distinct.size() - path.points.size() - (closes ? 1 : 0);
        repeats > 0) {
        notes.push_back(tr_n("One point repeats the one before it, and counts once.",
                             "{} points repeat the one before them, and count once.", repeats));
    }

    if (const std::optional<std::size_t> back = step_back(path)) {
        notes.push_back(tr("The path goes backward at point {}. The points are still met in order, which may "
                           "increase the error there.",
                           *back + 1));
    }
}

void note_unused(const PathTask& task, const PathSet& path, std::vector<std::string>& notes) {
    const auto timed = std::count_if(task.points.begin(), task.points.end(),
                                     [](const PathPoint& point) { return point.input; });
    if (!path.timed() && timed > 0 && task.points.size() > 1) {
        notes.push_back(timed < std::ssize(task.points)
                            ? tr("Only some points have an input, so the timing is not used. Give an input "
                                 "to every point, or to none.")
                            : tr("Every point has the same input, so the timing is not used."));
    }
    if (task.fixed_pivots.size() > 1 && task.linkage == PathLinkage::SliderCrank) {
        notes.push_back(tr("A slider-crank has one fixed pivot, so the second is not used."));
    }
}

Solution solve_four_bars(const PathTask& task, const PathSet& path, Solution start,
                         const SolveOptions& options) {
    std::vector<FourBar> exact = path.timed() && path.points.size() == 5 && !path.on_sphere
                                     ? five_point_four_bars(path)
                                     : std::vector<FourBar>{};
    if (!options.preview) {
        add_every_four_bar(task, path, options, start, exact);
    }
    const auto tell = [&](const PathFit& so_far) {
        options.on_provisional(PathSolver(task, path, options, start).finish(so_far, exact, true));
    };
    const PathFit fit = search_path(
        task, path, options, options.on_provisional ? std::function<void(const PathFit&)>(tell) : nullptr);
    return PathSolver(task, path, options, start).finish(fit, exact, options.preview);
}

FitGoals goals_of(const PathTask& task, const PathSet& path, double transmission_limit) {
    FitGoals fit{.timed = path.timed(),
                 .closed = path.closed,
                 .centre = flat(centroid(path.points)),
                 .unit = path.size};
    for (std::size_t i = 0; i < path.points.size(); ++i) {
        fit.goals.push_back({.position = fit.reduced(flat(path.points[i])),
                             .weight = path.importance[i].weight.value_or(1),
                             .exact = path.importance[i].exact,
                             .input = path.timed() ? path.inputs[i] : 0,
                             .row = path.first_use[i]});
    }
    for (const Vec3& pivot : task.fixed_pivots) {
        fit.limits.pivots.push_back(in_plane(fit.reduced(flat(pivot))));
    }
    fit.limits.pins_only = task.has_pins_only();
    fit.limit_to(task.require, transmission_limit);
    return fit;
}

} // namespace

Solution solve_task(const PathTask& task, const SolveOptions& options) {
    const PathSet path(task);
    Solution start{.size = path.size, .details = PathDetails{path.timed(), path.closed, path.laps}};
    note_course(path, start.notes);
    note_unused(task, path, start.notes);
    const auto differs = [&](const Vec3& point) {
        return distance(point, path.points.front()) > tolerance::same * path.size;
    };
    if (path.points.size() < 3 || std::none_of(path.points.begin(), path.points.end(), differs)) {
        start.notes.push_back(tr("A path needs at least three different points. Add some."));
        return start;
    }
    if (task.fixed_pivots.size() > 1 && task.linkage != PathLinkage::SliderCrank &&
        (path.on_sphere
             ? norm(cross(unit(task.fixed_pivots[0]), unit(task.fixed_pivots[1])))
             : distance(task.fixed_pivots[0], task.fixed_pivots[1]) / path.size) < tolerance::table) {
        start.notes.push_back(tr(
            "The two fixed pivots are at the same position, so there is no ground link. Move one of them."));
        return start;
    }
    const auto four_bars = [&](const SolveOptions& steered) {
        return solve_four_bars(task, path, start, steered);
    };
    if (path.on_sphere) {
        return four_bars(options);
    }
    return solve_with_links({task.link_choice, task.require, start,
                             [&] { return goals_of(task, path, options.transmission_limit); },
                             [&](const LinkageShape& shape) { return measure(shape, path); }, four_bars,
                             0.03 * path.size},
                            options);
}

} // namespace lw
