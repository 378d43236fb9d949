// SPDX-License-Identifier: MIT
// What the panel should show, and whether its lamp is lit. It does no I/O and reads no clock, and
// it outlasts the hardware and the source when a reload replaces them.
#pragma once

#include "backlight/backlight.h"
#include "pipeline/scene.h"
#include "service/layers.h"

namespace glcd {

class Screen
{
public:
	struct Setup {
		Size canvas;
		std::optional<Image> splash;
		Duration idleTime{}; // zero if it never idles
		Light light;
	};

	enum class Diagnosis { None, Probe, Selftest };

	// This is called at the start and after a reload. Layers and blanking stay.
	void setUp(const Setup &setup);

	// Everything else happens at this time, until the next call.
	void advanceTo(Clock::time_point now);

	// Returns when the next layer will end or the screen will idle.
	std::optional<Clock::time_point> nextChange() const;

	// The scene has reached the glass, so the time of new layers begins to run.
	void noteShown(Clock::time_point now) { layers_.startLifetimes(now); }

	// Returns a number that is higher than any before, even those of an earlier daemon.
	uint64_t nextSerial();

	// The picture must last until the next call. It is null while the source is off.
	void setSource(const Picture *picture, Area changed = {});
	void endSplash() { splash_.reset(); }

	// The plain layer ends blanking, and the others do not. Past a limit, nothing changes.
	void showPlain(const Layer &layer);
	void showLayer(const Layer &layer);
	void removeLayer(const std::string &name);

	// Hides the layers that would keep a program from being seen. With `former`, it hides those
	// that an earlier daemon did.
	Hiding hide(const std::optional<Hiding> &former);
	void reveal(const Hiding &hiding);

	// Ends blanking and a plain picture. resume() takes the layers away as well.
	void uncover();
	void resume();

	void setBlank(bool blank);
	void setLamp(bool wanted, Light light);
	void setDiagnosis(Diagnosis diagnosis) { diagnosis_ = diagnosis; }

	// Begins the idle time anew.
	void wake() { activeAt_ = now_; }

	// A diagnosis does not alter the scene, so the panel can show it again afterwards.
	Scene scene() const;
	bool isLit() const;
	PanelState state() const;

	bool isDiagnosed() const { return diagnosis_ != Diagnosis::None; }
	bool hasSplash() const { return splash_.has_value(); }
	bool wantsLamp() const { return lampWanted_; }
	const Light &light() const { return light_; }
	const LayerStack &layers() const { return layers_; }
	Size canvas() const { return canvas_; }
	Clock::time_point now() const { return now_; }

private:
	bool isIdle() const { return idleTime_ > 0ns && now_ >= activeAt_ + idleTime_; }
	bool isAsleep() const;
	bool isCovered() const;
	void noteChange(const Layer &layer, const Area &part);

	Size canvas_;
	Duration idleTime_{};
	Clock::time_point now_;
	Clock::time_point activeAt_;
	uint64_t serial_ = 0;

	// The source lies at the bottom, and each of the following covers those before it.
	const Picture *source_ = nullptr;
	std::optional<Layer> splash_;
	LayerStack layers_;
	bool blank_ = false;
	Diagnosis diagnosis_ = Diagnosis::None;

	bool lampWanted_ = true;
	Light light_;
};

} // namespace glcd
