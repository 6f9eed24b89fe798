#pragma once

#include "ui/canvas/link_grip.h"
#include "ui/canvas/selectable.h"
#include "ui/canvas/tools.h"
#include "ui/document/document.h"
#include "ui/document/playback.h"

namespace lw {

inline Mechanism& sketch_in(Task& task) {
    return std::get<SketchTask>(task).mechanism;
}
inline const Mechanism& sketch_in(const Task& task) {
    return std::get<SketchTask>(task).mechanism;
}
inline Mechanism& sketch_in(Design& design) {
    return sketch_in(design.task);
}

/// Edits a sketch as it stands on the canvas. Such an edit makes that posture the assembled one, and takes
/// the playhead to its input of zero.
class Sketcher final : public Selectable {
public:
    using Gesture = std::function<void(Mechanism&, const Pointer&)>;
    using Start = std::shared_ptr<const SketchTask>;

    explicit Sketcher(Document& document) : document_(document) {}

    void use(Playback& playback) { playback_ = &playback; }
    Playback& playback() const { return *playback_; }
    bool can_be_fitted() const { return mechanism().is_planar() && !task().measured_on.empty(); }
    void pause() const;

    Document& document() const { return document_; }
    const SketchTask& task() const { return std::get<SketchTask>(document_.design().task); }
    const Mechanism& mechanism() const { return task().mechanism; }

    /// Null while the sketch is being solved.
    const SketchDetails* details() const;

    /// That of the playhead. Nothing if the sketch stands as it is assembled.
    std::optional<Posture> posture() const;

    /// With the values that the fits have found, in place of those that were typed.
    Mechanism with_fitted_springs(Mechanism mechanism) const;

    /// The sketch at the playhead.
    Mechanism as_shown() const;
    Start start() const { return std::make_shared<const SketchTask>(std::get<SketchTask>(shown({}))); }

    /// Each step of the drag starts afresh from `start`, so that what it joins on the way comes apart again.
    Move drag(Start start, Gesture gesture) const;

    /// The time of the playhead, rounded, at which moving a driver by hand sets a key.
    double key_time() const;

    /// Moves by hand a sketch that moves in time.
    Handle pull_by(const LinkGrip& grip, Vec2 at) const;
    void end_drag() const;

    /// From the posture at the playhead.
    void set_released(SketchTask& task, bool is_released) const;

    /// Plays a release from its start, or without one goes to this input.
    void show_release(double input) const;

    Task shown(const Task& task) const override;
    void hold_still() const override { pause(); }
    void show_edited() const override;
    Polyline places(const Task& task) const override;
    std::optional<std::string> transform(Task& task, const Items& items,
                                         const Similarity& map) const override;
    void erase(Task& task, const Items& items) const override;
    Task extract(const Task& task, const Items& items) const override;
    void append(Task& task, const Task& other) const override;

private:
    Document& document_;
    Playback* playback_ = nullptr;
    mutable bool plays_after_drag_ = false;
};

/// How near the pointer must come to a joint or a link.
inline double reach_of(const Pointer& pointer) {
    return 12 * pointer.viewport.pixel;
}

} // namespace lw
