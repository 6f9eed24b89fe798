#pragma once

#include "ui/document/background_solver.h"

#include <QUndoStack>

namespace lw {

/// The open design, its history, and the study that follows from it.
class Document : public QObject {
    Q_OBJECT

public:
    using Change = std::function<void(Design&)>;

    Document();
    ~Document() override;

    const Design& design() const { return state_.design; }

    /// While a slow solve runs this still belongs to an earlier design, which it holds.
    const Study& study() const { return *study_; }
    const std::shared_ptr<const Study>& shared_study() const { return study_; }
    bool study_is_current() const { return study_is_current_; }

    /// The design with the linkage that is shown as its chosen one. Waits for a running solve.
    Design design_to_save();

    /// The study of the design as it is now, once typing has ended and a running solve too.
    std::shared_ptr<const Study> settled_study();

    QUndoStack& history() { return history_; }
    BackgroundSolver& solver() { return solver_; }
    const QString& path() const { return path_; }
    bool is_modified() const { return !history_.isClean(); }

    /// Starts over with another design, and forgets the history.
    void replace(Design design, QString path = {});
    void mark_saved(QString path);

    /// One undo step, unless nothing changes or a gesture is under way.
    void edit(const QString& name, const Change& change, Keep keep = Keep::Follow);

    /// The edits that `act` makes are one undo step, and are solved once at the end.
    void edit_in_one_step(const QString& name, const std::function<void()>& act);

    /// Runs the linkage on another branch. That is a way of looking at it, and no step for undo.
    void show_assembly(std::size_t assembly);

    /// Until the gesture ends, edits add up to one undo step.
    void begin_gesture(const QString& name);
    void end_gesture();
    void cancel_gesture();
    bool in_gesture() const { return gesture_.has_value(); }

    /// Ends a gesture, and commits a number or a name that is still being typed.
    void finish_editing();

    /// During a drag, undo takes back that drag alone.
    void undo();
    void redo();

    void choose(std::size_t linkage);
    void choose(const LinkageShape& shape);
    /// An edit that also sets the chosen linkage, as the designer's own choice.
    void choose_with(const QString& name, const Change& change, Keep keep);
    void cancel_solving();

signals:
    /// Before `design_changed`, so that no table of the old kind is left for its listeners to lay out.
    void kind_changed();
    void design_changed();
    void study_changed();
    /// Another design or another linkage has come, rather than the same one altered.
    void subject_changed();
    void gesture_ended();
    void replaced();
    void file_changed();
    /// Something that the designer asked for cannot be done.
    void refused(const QString& reason);
    /// An edit did more than the designer may have expected.
    void announced(const QString& text);

private:
    struct State {
        Design design;
        Keep keep = Keep::Dimensions;    ///< Follow while `design.chosen` still belongs to an earlier task.
        bool chosen_by_designer = false; ///< A mere proposal gives way once an edit has spoilt it.
    };

    struct Gesture {
        QString name;
        State before;
    };

    class Step;

    void solve();
    void show_unsolved(const std::string& note);
    void accept(const std::shared_ptr<const Study>& study, bool is_latest);

    State state_;
    std::shared_ptr<const Study> study_;
    std::size_t announced_kind_ = 0;
    bool study_is_current_ = true;
    bool subject_is_new_ = false;
    bool previewed_ = false; ///< The last solve was asked for during a gesture.
    bool gathering_ = false; ///< Within `edit_in_one_step`.
    std::optional<Gesture> gesture_;
    QString path_;
    QUndoStack history_;
    BackgroundSolver solver_;
};

} // namespace lw
