#include "ui/document/document.h"

#include "core/study/building.h"
#include "core/text/tr.h"

#include <QApplication>
#include <QLineEdit>

#include <utility>

namespace lw {

/// Holds the state that the document does not have, so that undo and redo are the same swap.
class Document::Step final : public QUndoCommand {
public:
    Step(Document& document, const QString& name, State before)
        : QUndoCommand(name), document_(document), other_(std::move(before)) {}

    void undo() override { swap(); }

    void redo() override {
        if (!std::exchange(just_made_, false)) {
            swap();
        }
    }

private:
    void swap() {
        if (const std::optional<Gesture> gesture = std::exchange(document_.gesture_, std::nullopt)) {
            document_.state_ = gesture->before;
        }
        std::swap(document_.state_, other_);
        document_.subject_is_new_ = document_.state_.design.task.index() != other_.design.task.index();
        document_.solve();
    }

    Document& document_;
    State other_;
    bool just_made_ = true;
};

Document::Document() : study_(std::make_shared<const Study>(lw::study({}))) {
    constexpr int most_steps = 500;
    history_.setUndoLimit(most_steps);
    connect(&solver_, &BackgroundSolver::solved, this, &Document::accept);
    connect(&history_, &QUndoStack::cleanChanged, this, &Document::file_changed);
}

// The stack signals as it empties itself, by when those who listen are gone.
Document::~Document() {
    history_.blockSignals(true);
}

Design Document::design_to_save() {
    solver_.wait();
    Design design = state_.design;
    if (state_.keep != Keep::Dimensions) {
        design.chosen = study_is_current_ ? study_->design.chosen : std::nullopt;
    }
    return design;
}

std::shared_ptr<const Study> Document::settled_study() {
    finish_editing();
    solver_.wait();
    return study_;
}

void Document::replace(Design design, QString path) {
    gesture_.reset();
    const bool has_choice = design.chosen.has_value();
    state_ = {std::move(design), Keep::Dimensions, has_choice};
    path_ = std::move(path);
    history_.clear();
    history_.setClean();
    subject_is_new_ = true;
    solve();
    if (!study_is_current_) {
        show_unsolved(tr("Solving…").toStdString());
    }
    emit replaced();
    emit file_changed();
}

void Document::mark_saved(QString path) {
    path_ = std::move(path);
    history_.setClean();
    emit file_changed();
}

void Document::edit_in_one_step(const QString& name, const std::function<void()>& act) {
    finish_editing();
    const Design before = state_.design;
    gathering_ = true;
    act();
    gathering_ = false;
    edit(name, [after = std::exchange(state_.design, before)](Design& design) { design = after; });
}

void Document::show_assembly(std::size_t assembly) {
    state_.design.assembly = assembly;
    solve();
}

void Document::edit(const QString& name, const Change& change, Keep keep) {
    if (gathering_) {
        change(state_.design);
        return;
    }
    State before = state_;
    change(state_.design);
    if (state_.design == before.design) {
        return;
    }
    const bool limit_changed = state_.design.least_transmission() != before.design.least_transmission();
    if (state_.design.task != before.design.task || (limit_changed && !state_.chosen_by_designer)) {
        state_.keep =
            keep == Keep::Follow && !gesture_ && !state_.chosen_by_designer ? Keep::FollowWhileSound : keep;
    } else if (state_.design.chosen != before.design.chosen) {
        state_.keep = Keep::Dimensions;
    }
    subject_is_new_ = subject_is_new_ || state_.design.unit != before.design.unit;
    if (state_.design.chosen != before.design.chosen) {
        subject_is_new_ = true;
        state_.chosen_by_designer =
            state_.design.chosen && (state_.chosen_by_designer || state_.design.task == before.design.task);
    }
    if (!gesture_) {
        history_.push(new Step(*this, name, std::move(before)));
    }
    solve();
}

void Document::begin_gesture(const QString& name) {
    end_gesture();
    gesture_ = Gesture{name, state_};
}

void Document::end_gesture() {
    std::optional<Gesture> gesture = std::exchange(gesture_, std::nullopt);
    if (!gesture) {
        return;
    }
    if (study_is_current_) {
        state_ = {study_->design, Keep::Dimensions, state_.chosen_by_designer};
    }
    const bool changed = state_.design != gesture->before.design;
    if (changed) {
        history_.push(new Step(*this, gesture->name, std::move(gesture->before)));
    }
    const bool may_replace_choice = changed && !state_.chosen_by_designer;
    // What was solved as a preview is solved again.
    if (std::exchange(previewed_, false) && (!study_is_current_ || study_->solution.provisional ||
                                             (may_replace_choice && study_->solution.chosen_is_far_worse))) {
        state_.keep = may_replace_choice ? Keep::FollowWhileSound : changed ? Keep::Follow : state_.keep;
        solve();
    } else if (study_is_current_ && study_->building && !study_->building->stacking) {
        solve();
    }
    emit gesture_ended();
}

void Document::cancel_gesture() {
    if (const std::optional<Gesture> gesture = std::exchange(gesture_, std::nullopt)) {
        state_ = gesture->before;
        solve();
    }
}

void Document::finish_editing() {
    end_gesture();
    if (auto* typing = qobject_cast<QLineEdit*>(QApplication::focusWidget())) {
        typing->clearFocus();
    }
}

void Document::undo() {
    if (gesture_) {
        cancel_gesture();
        return;
    }
    finish_editing();
    history_.undo();
}

void Document::redo() {
    if (!gesture_) {
        finish_editing();
        history_.redo();
    }
}

void Document::choose(std::size_t linkage) {
    if (study_is_current_ && linkage < study_->solution.linkages.size() &&
        linkage != study_->solution.chosen) {
        choose(LinkageShape(study_->solution.linkages[linkage].shape));
    }
}

void Document::choose(const LinkageShape& shape) {
    choose_with(
        tr("Choose linkage"), [&](Design& design) { design.chosen = shape; }, Keep::Dimensions);
}

void Document::choose_with(const QString& name, const Change& change, Keep keep) {
    finish_editing();
    State before = state_;
    change(state_.design);
    state_.design.assembly = 0;
    if (state_.design == before.design) {
        return;
    }
    state_.keep = keep;
    state_.chosen_by_designer = true;
    subject_is_new_ = true;
    history_.push(new Step(*this, name, std::move(before)));
    solve();
}

void Document::cancel_solving() {
    if (solver_.busy()) {
        solver_.cancel();
        if (study_is_current_) {
            emit announced(tr("The search was cancelled. These are its best linkages so far."));
        } else {
            show_unsolved(tr("Solving was cancelled. It starts again with the next edit.").toStdString());
        }
    }
}

void Document::solve() {
    std::optional<Study> known = study_is_current_ && !solver_.busy() && state_.keep == Keep::Dimensions
                                     ? reuse_study(state_.design, *study_)
                                     : std::nullopt;
    study_is_current_ = false;
    previewed_ = gesture_.has_value();
    if (std::exchange(announced_kind_, state_.design.task.index()) != state_.design.task.index()) {
        emit kind_changed();
    }
    emit design_changed();
    if (known) {
        accept(std::make_shared<const Study>(std::move(*known)), true);
        return;
    }
    solver_.request(state_.design, state_.keep,
                    gesture_ ? BackgroundSolver::Earlier::Finish : BackgroundSolver::Earlier::Drop);
}

void Document::show_unsolved(const std::string& note) {
    study_ = std::make_shared<const Study>(Study{state_.design, {.notes = {note}}, std::nullopt});
    emit study_changed();
}

void Document::accept(const std::shared_ptr<const Study>& study, bool is_latest) {
    study_ = study;
    study_is_current_ = is_latest;
    // A drag remembers a linkage that has vanished, as it may come back.
    if (is_latest && !(gesture_ && study->solution.chosen_is_stand_in)) {
        state_.design.chosen = study->design.chosen;
        state_.keep = Keep::Dimensions;
    }
    emit study_changed();
    if (is_latest &&
        std::exchange(subject_is_new_, subject_is_new_ && study->solution.provisional && !gesture_)) {
        emit subject_changed();
    }
}

} // namespace lw
