#include "ui/document/playback.h"

#include "core/drawing/outlines.h"
#include "core/study/building.h"

namespace lw {

Playback::Playback(const Document& document) : document_(document) {
    constexpr int frame_ms = 16;
    constexpr double longest_frame = 0.1;
    timer_.setInterval(frame_ms);
    timer_.setTimerType(Qt::PreciseTimer);
    connect(&timer_, &QTimer::timeout, this, [this, longest_frame] {
        advance(std::min(static_cast<double>(clock_.restart()) / 1000, longest_frame));
    });
    connect(&document, &Document::study_changed, this, &Playback::follow_study);
    connect(&document, &Document::subject_changed, this, &Playback::rewind);
}

const Motion* Playback::motion() const {
    const std::optional<Motion>& motion = document_.study().motion;
    return motion ? &*motion : nullptr;
}

void Playback::set_playing(bool playing) {
    if (playing != playing_) {
        playing_ = playing;
        if (const Motion* moving = motion(); playing && moving != nullptr &&
                                             moving->input_travel == Travel::Time &&
                                             input_ >= moving->shown_branch().inputs.high) {
            input_ = 0;
        }
        update_timer();
        emit playing_changed(playing);
    }
}

void Playback::update_timer() {
    if (!playing_ || motion() == nullptr || !motion()->moves()) {
        timer_.stop();
    } else if (!timer_.isActive()) {
        clock_.start();
        timer_.start();
    }
}

void Playback::move_to(double input) {
    if (const Motion* moving = motion()) {
        const Branch& branch = moving->shown_branch();
        const bool wraps = branch.closed() && !branch.inputs.contains(input);
        input_ = branch.inputs.clamp(wraps ? input_near(branch, moving->input_travel, input) : input);
    }
    emit moved();
}

void Playback::seek(double input) {
    set_playing(false);
    at_pose_.reset();
    move_to(input);
}

void Playback::step(int steps) {
    constexpr double steps_per_stroke = 200;
    if (const Motion* moving = motion()) {
        const bool turns = moving->input_travel == Travel::Turn;
        seek(input_ +
             steps * (turns ? radians(1) : moving->shown_branch().inputs.length() / steps_per_stroke));
    }
}

void Playback::go_to_pose(std::size_t pose) {
    for (const PoseMark& mark : pose_marks(document_.study().solved())) {
        if (mark.pose == pose) {
            seek(mark.input);
            at_pose_ = pose;
        }
    }
}

void Playback::step_pose(int sense) {
    const std::vector<PoseMark> marks = pose_marks(document_.study().solved());
    if (marks.empty()) {
        return;
    }
    const auto count = static_cast<std::ptrdiff_t>(marks.size());
    const auto here =
        std::find_if(marks.begin(), marks.end(), [&](const PoseMark& mark) { return mark.pose == at_pose_; });
    const std::ptrdiff_t first = sense > 0 ? 0 : count - 1;
    go_to_pose(marks[here == marks.end() ? first : (here - marks.begin() + sense + count) % count].pose);
}

void Playback::advance(double seconds) {
    constexpr double seconds_per_cycle = 5;
    const Motion* moving = motion();
    if (moving == nullptr) {
        return;
    }
    at_pose_.reset();
    const Branch branch = moving->played_branch(whole_motion_);
    if (moving->input_travel == Travel::Time) {
        // Keys repeat, but what is let go falls only once.
        const double time = input_ + speed_ * seconds;
        const bool ends = time >= branch.inputs.high && moving->mechanism.drivers.empty();
        move_to(ends ? time : std::fmod(time, branch.inputs.high));
        set_playing(playing_ && !ends);
        return;
    }
    const double phase_step = full_turn * speed_ * seconds / seconds_per_cycle;
    if (branch.closed()) {
        constexpr double most_slow_turns = 4; // a geared crank that needs more for a cycle turns faster
        move_to(input_ + moving->sense * phase_step *
                             std::max(1.0, branch.inputs.length() / (most_slow_turns * full_turn)));
        return;
    }
    const Branch& whole = moving->shown_branch();
    const double input =
        whole.closed()
            ? wrap_from(input_, branch.inputs.middle() - whole.inputs.length() / 2, whole.inputs.length())
            : input_;
    const double phase =
        stroke_ * std::acos(std::clamp(1 - 2 * branch.inputs.fraction_of(input), -1.0, 1.0)) + phase_step;
    stroke_ = std::sin(phase) < 0 ? -1 : 1;
    move_to(branch.inputs.at((1 - std::cos(phase)) / 2));
}

void Playback::follow_study() {
    update_timer();
    for (const PoseMark& mark : pose_marks(document_.study().solved())) {
        input_ = mark.pose == at_pose_ ? mark.input : input_;
    }
    const Motion* moving = motion();
    // Beyond its working range it may well stand in an obstacle, which an edit should not suggest.
    if (moving != nullptr && moving->working_range && !whole_motion_ &&
        has_obstacles(document_.study().design)) {
        input_ = moving->working_range->clamp(
            moving->shown_branch().closed() ? wrap_near(input_, moving->working_range->middle()) : input_);
    }
    move_to(moving != nullptr ? input_near(moving->shown_branch(), moving->input_travel, input_) : input_);
}

void Playback::rewind() {
    if (const Motion* moving = motion()) {
        stroke_ = moving->sense;
        move_to(moving->resting);
        at_pose_.reset();
        for (const PoseMark& mark : pose_marks(document_.study().solved())) {
            at_pose_ = !at_pose_ && mark.input == input_ ? mark.pose : at_pose_;
        }
    }
}

} // namespace lw
