"""Wind-up, stiffness, lost motion and transmission error, all from the elastic model."""

import numpy as np

from reducerkit._core.arrays import Floats
from reducerkit._core.units import ARCMIN_PER_RAD

from .drive import ROUGH_ANGLES, Drive, State

# The shares of the torque at which catalogues measure lost motion, and between which they measure stiffness.
_LOST_MOTION_SHARE, _STIFFNESS_SHARE = 0.03, 0.5


def lags_arcmin(
    turn_rad: Floats, torque_nmm: Floats, shared: dict[str, Floats], beyond: dict[str, Floats]
) -> dict[str, Floats]:
    """By part, from force times give: in the springs that made the output's turn, and in series with them."""
    lags = {part: (shared.get(part, 0) + beyond.get(part, 0)) / torque_nmm for part in shared | beyond}
    lags["contacts"] = turn_rad - sum(shared.values()) / torque_nmm
    return {part: ARCMIN_PER_RAD * np.asarray(lag) for part, lag in lags.items()}


def _whole(lags: dict[str, Floats]) -> Floats:
    return np.sum(list(lags.values()), axis=0)


def running_lag_arcsec(drive: Drive, state: State) -> Floats:
    return 60 * _whole(drive.lags_arcmin(state, drive.design.output_torque_nm))


def _static_lags_arcmin(drive: Drive, torques_nm: Floats) -> dict[str, Floats]:
    drive = drive.elastic()
    state = drive.solve_at(drive.mesh_at(drive.cycle_rad(ROUGH_ANGLES), sense=0), torques_nm, sense=0)
    lags = drive.lags_arcmin(state, np.repeat(torques_nm, ROUGH_ANGLES))
    return {part: lag.reshape(len(torques_nm), -1).mean(-1) for part, lag in lags.items()}


def results(drive: Drive, backlash_arcmin: float) -> dict[str, object]:
    state, torque = drive.running.state, drive.design.output_torque_nm
    lags = _static_lags_arcmin(drive, torque * np.array([0, _LOST_MOTION_SHARE, _STIFFNESS_SHARE, 1]))
    free, light, half, full = _whole(lags)
    parts = {part: lag[-1] for part, lag in lags.items()}
    parts |= {"clearance": free, "contacts": parts["contacts"] - free}
    found: dict[str, object] = {
        "lost_motion_arcmin": backlash_arcmin + 2 * (light - free),
        "wind_up_arcmin": full,
        "stiffness_includes": drive.stiffness_includes,
        **{f"{part}_wind_up_arcmin": lag for part, lag in parts.items()},
    }
    if state.turn_rad is not None:
        found["transmission_error_arcsec"] = np.ptp(running_lag_arcsec(drive, state))
    if full > half:
        found["torsional_stiffness_nm_per_arcmin"] = (1 - _STIFFNESS_SHARE) * torque / (full - half)
    return found


def wind_up_arcmin(drive: Drive, torque_nm: Floats) -> Floats:
    """From the middle of the backlash, under each signed torque: the cycle's mean, with no friction."""
    lag = _whole(_static_lags_arcmin(drive, np.abs(torque_nm).ravel()))
    return np.sign(torque_nm) * lag.reshape(torque_nm.shape)


def transmission_error_arcsec(drive: Drive, crank_rad: Floats) -> Floats:
    """How far the running, loaded output lags its ideal place at each crank angle."""
    drive = drive.elastic()
    state = drive.solve(drive.mesh_at(crank_rad.ravel()), drive.design.output_torque_nm)
    return running_lag_arcsec(drive, state).reshape(crank_rad.shape)
