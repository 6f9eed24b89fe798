#pragma once

#include "ui/document/document.h"

#include <QElapsedTimer>
#include <QTimer>

namespace lw {

/// The playhead: the driver's input on the shown run. It never leaves that run, so nothing can flip.
class Playback : public QObject {
    Q_OBJECT

public:
    explicit Playback(const Document& document);

    double input() const { return input_; }
    bool playing() const { return playing_; }

    void set_playing(bool playing);
    void set_speed(double factor) { speed_ = factor; }

    /// Otherwise it plays only the working range.
    void set_whole_motion(bool whole) { whole_motion_ = whole; }

    /// These pause. An input past a limit stops there.
    void seek(double input);
    void step(int steps);
    void go_to_pose(std::size_t pose);
    void step_pose(int sense);

    /// Plays for so long. A rocker slows into each limit and comes back. A motion in time runs in real time.
    void advance(double seconds);

signals:
    void moved();
    void playing_changed(bool playing);

private:
    const Motion* motion() const;
    void move_to(double input);
    void follow_study();
    void rewind();
    void update_timer();

    const Document& document_;
    double input_ = 0;
    double speed_ = 1;
    int stroke_ = 1; ///< Which way a rocker is going.
    bool playing_ = false;
    bool whole_motion_ = false;
    std::optional<std::size_t> at_pose_; ///< The playhead stays on this pose while the poses are edited.
    QTimer timer_;
    QElapsedTimer clock_;
};

} // namespace lw
