#include "ui/workspaces/mechanism/sketcher.h"

#include "core/mechanism/chain/steering.h"
#include "core/mechanism/elements/keys.h"
#include "core/tasks/sketch/sketch_parts.h"

namespace lw {
namespace {

Polyline places_at(const Mechanism& mechanism, const Selectable::Items& items) {
    const Polyline all = places_of(mechanism);
    Polyline places;
    for (const std::size_t item : items) {
        if (item < all.size()) {
            places.push_back(all[item]);
        }
    }
    return places;
}

} // namespace

void Sketcher::pause() const {
    playback_->set_playing(false);
}

const SketchDetails* Sketcher::details() const {
    return document_.study_is_current() ? document_.study().solution.find<SketchDetails>() : nullptr;
}

std::optional<Posture> Sketcher::posture() const {
    const std::optional<Motion>& motion = document_.study().motion;
    if (details() == nullptr || !motion || !motion->moves() ||
        (playback_->input() == motion->resting && motion->input_travel != Travel::Time)) {
        return std::nullopt;
    }
    Posture posture = motion->at(playback_->input());
    const bool has_moved = posture.travels.empty() ||
                           std::ranges::any_of(posture.travels, [](double travel) { return travel != 0; });
    return has_moved ? std::optional(std::move(posture)) : std::nullopt;
}

Mechanism Sketcher::with_fitted_springs(Mechanism mechanism) const {
    if (const SketchDetails* known = details(); known != nullptr && known->motion) {
        mechanism.springs = known->cycle.machine.mechanism.springs;
    }
    return mechanism;
}

Mechanism Sketcher::as_shown() const {
    // The posture is that of the exact geometry, whose numbers are no longer round once it has moved.
    const std::optional<Posture> now = posture();
    return now ? assembled_at(with_fitted_springs(details()->kinematics->exact()), *now)
               : with_fitted_springs(mechanism());
}

Task Sketcher::shown(const Task& /*task*/) const {
    SketchTask sketch = task();
    sketch.mechanism = as_shown();
    if (const std::optional<Posture> now = posture(); now && mechanism().driver) {
        const double gone = now->travels.empty() ? now->input : now->travels[*mechanism().driver];
        std::ranges::transform(sketch.inputs, sketch.inputs.begin(),
                               [&](double input) { return input - gone; });
        if (sketch.release) {
            sketch.release->input = 0;
        }
    }
    return sketch;
}

void Sketcher::show_edited() const {
    // Keys count from the assembled posture, so the time stays as it is.
    mechanism().drivers.empty() ? playback_->seek(0) : pause();
}

Move Sketcher::drag(Start start, Gesture gesture) const {
    return [this, start = std::move(start), gesture = std::move(gesture)](Design& design,
                                                                          const Pointer& pointer) {
        auto& sketch = std::get<SketchTask>(design.task) = *start;
        edit_sketch(sketch, [&](Mechanism& mechanism) { gesture(mechanism, pointer); });
        show_edited();
    };
}

double Sketcher::key_time() const {
    const double time = playback_->input();
    for (const Driver& driver : mechanism().drivers) {
        for (const Key& key : driver.keys) {
            if (std::abs(key.time - time) < 0.005) {
                return key.time;
            }
        }
    }
    return std::round(100 * time) / 100;
}

Handle Sketcher::pull_by(const LinkGrip& grip, Vec2 at) const {
    if (mechanism().drivers.empty()) {
        // What has been let go is moved by hand, and let go again from there.
        const auto kinematics = details()->kinematics;
        const double from =
            posture().value_or(kinematics->motion().at(0)).travels[mechanism().driver.value()];
        const Move move = [this, kinematics, grip,
                           input = std::make_shared<double>(from)](Design& design, const Pointer& pointer) {
            *input = input_for_drag(kinematics->motion(), grip, *input, pointer.at);
            std::get<SketchTask>(design.task).release.value().input = *input;
            playback_->seek(0);
            plays_after_drag_ = true;
        };
        pause();
        return {at, Document::tr("Move by hand"), {}, move};
    }
    const double time = key_time();
    const auto travels = std::make_shared<std::vector<double>>();
    std::ranges::transform(mechanism().drivers, std::back_inserter(*travels),
                           [&](const Driver& driver) { return progress_at(driver, time).travel; });
    const Move move = [this, kinematics = details()->kinematics, grip, time,
                       travels](Design& design, const Pointer& pointer) {
        *travels = travels_to_reach(kinematics->exact(), *travels,
                                    [&](const Posture& tried) { return grip(tried) - pointer.at; });
        for (std::size_t i = 0; i < travels->size(); ++i) {
            set_key(sketch_in(design).drivers[i], {time, (*travels)[i]});
        }
        playback_->seek(time);
    };
    return {at, Document::tr("Set keys"),
            Document::tr("Drag to move all the drivers. They get a key at the time of the playhead."), move,
            [this] { pause(); }};
}

void Sketcher::set_released(SketchTask& task, bool is_released) const {
    const double input = task.release                      ? task.release->input
                         : mechanism().driver && posture() ? playback_->input()
                                                           : 0;
    task.release = is_released ? std::optional(Release{.input = input}) : std::nullopt;
}

void Sketcher::show_release(double input) const {
    playback_->seek(task().release ? 0 : input);
    playback_->set_playing(task().release && mechanism().has_mass());
}

void Sketcher::end_drag() const {
    if (std::exchange(plays_after_drag_, false)) {
        playback_->set_playing(true);
    }
}

Polyline Sketcher::places(const Task& task) const {
    return places_of(sketch_in(task));
}

std::optional<std::string> Sketcher::transform(Task& task, const Items& items, const Similarity& map) const {
    Mechanism& sketch = std::get<SketchTask>(task).mechanism;
    std::optional<std::string> refusal = transform_places(sketch, places_at(sketch, items), map);
    sketch.drop_unused_links();
    return refusal;
}

void Sketcher::erase(Task& task, const Items& items) const {
    edit_sketch(std::get<SketchTask>(task),
                [&](Mechanism& sketch) { erase_places(sketch, places_at(sketch, items)); });
}

Task Sketcher::extract(const Task& task, const Items& items) const {
    return SketchTask{part_at(sketch_in(task), places_at(sketch_in(task), items))};
}

void Sketcher::append(Task& task, const Task& other) const {
    lw::append(std::get<SketchTask>(task).mechanism, sketch_in(other));
}

} // namespace lw
