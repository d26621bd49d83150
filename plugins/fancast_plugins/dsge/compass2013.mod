// compass2013: COMPASS, the UK model of Burgess et al. (2013), as set out in section 3 of
// Kapetanios, Masolo, Petrova and Waldron (2019), "A time-varying parameter structural model of the
// UK economy".
//
// This is Fancast's reconstruction, not the Bank of England's own code. The paper does not print a
// closed system: equations marked "derived" are ours, most of them adapted from the successor model
// (uk2025.mod). docs/models.md lists our readings and departures.
//
// Variables are per cent deviations from trend; rates are quarterly; prices are relative to final
// output. The paper gives no posterior values, so parameters are the prior means. The stderr of a
// persistent shock is the unconditional standard deviation of its process.

var
    // Real economy
    co          (long_name='Consumption of optimising households')
    crot        (long_name='Consumption of rule-of-thumb households')
    c           (long_name='Consumption')
    inve        (long_name='Business investment')
    x           (long_name='Exports')
    m           (long_name='Imports')
    z           (long_name='Final output')
    v           (long_name='Value added (GDP)')
    k           (long_name='Capital')
    l           (long_name='Hours worked')
    w           (long_name='Real wage')
    mrs         (long_name='Marginal rate of substitution')
    tq          (long_name='Value of installed capital')
    rk          (long_name='Rental rate of capital')
    rr          (long_name='Real interest rate')
    q           (long_name='Real exchange rate (up is an appreciation)')
    pv          (long_name='Relative price of value added')
    pm          (long_name='Relative price of imports')
    pexp        (long_name='Relative price of exports')
    mcv         (long_name='Marginal cost of value added')
    mcz         (long_name='Marginal cost of final output')
    output_gap  (long_name='Output gap')
    // Inflation and policy
    r           (long_name='Policy rate')
    piz         (long_name='Final-output (CPI) inflation')
    piv         (long_name='Value-added price inflation')
    pim         (long_name='Import price inflation')
    piexp       (long_name='Export price inflation, in foreign currency')
    piw         (long_name='Wage inflation')
    // Flexible-price economy
    co_f        (long_name='Consumption of optimising households, flexible prices')
    crot_f      (long_name='Consumption of rule-of-thumb households, flexible prices')
    c_f         (long_name='Consumption, flexible prices')
    inve_f      (long_name='Business investment, flexible prices')
    x_f         (long_name='Exports, flexible prices')
    m_f         (long_name='Imports, flexible prices')
    z_f         (long_name='Final output, flexible prices')
    v_f         (long_name='Value added, flexible prices')
    k_f         (long_name='Capital, flexible prices')
    l_f         (long_name='Hours worked, flexible prices')
    w_f         (long_name='Real wage, flexible prices')
    mrs_f       (long_name='Marginal rate of substitution, flexible prices')
    tq_f        (long_name='Value of installed capital, flexible prices')
    rk_f        (long_name='Rental rate of capital, flexible prices')
    rr_f        (long_name='Real interest rate, flexible prices')
    q_f         (long_name='Real exchange rate, flexible prices')
    pv_f        (long_name='Relative price of value added, flexible prices')
    pm_f        (long_name='Relative price of imports, flexible prices')
    pexp_f      (long_name='Relative price of exports, flexible prices')
    mcv_f       (long_name='Marginal cost of value added, flexible prices')
    mcz_f       (long_name='Marginal cost of final output, flexible prices')
    // Exogenous processes
    gam         (long_name='Productivity growth')
    g           (long_name='Government spending')
    io          (long_name='Other investment')
    omf         (long_name='World productivity relative to the UK')
    zf          (long_name='World output')
    pxf         (long_name='Relative world export price')
    u_b         (long_name='Risk premium')
    u_i         (long_name='Investment efficiency')
    u_kf        (long_name='World preference for UK exports')
    u_m         (long_name='Import preference')
    u_l         (long_name='Labour supply')
    u_bf        (long_name='Exchange rate risk premium')
    u_tfp       (long_name='Total factor productivity')
    // Observables, in per cent a quarter
    dlngdpkp    (long_name='GDP growth')
    dlnckp      (long_name='Consumption growth')
    dlnikkp     (long_name='Business investment growth')
    dlngonskp   (long_name='Government spending growth')
    dlnxkp      (long_name='Export growth')
    dlnmkp      (long_name='Import growth')
    dlnpxdef    (long_name='Export price inflation')
    dlnpmdef    (long_name='Import price inflation')
    dlnawe      (long_name='Wage inflation')
    dlncpisa    (long_name='CPI inflation')
    robs        (long_name='Bank Rate')
    dlneer      (long_name='Change in the nominal exchange rate')
    dlnhrs      (long_name='Growth of total hours worked')
    dlnyf       (long_name='World output growth')
    dlnpxfdef   (long_name='World export price inflation')
;

varexo
    e_b         (long_name='Risk premium')
    e_i         (long_name='Investment')
    e_g         (long_name='Government spending')
    e_io        (long_name='Other investment')
    e_kf        (long_name='World preference for UK exports')
    e_m         (long_name='Import preference')
    e_lap       (long_name='Labour-augmenting productivity')
    e_l         (long_name='Labour supply')
    e_r         (long_name='Monetary policy')
    e_bf        (long_name='Exchange rate risk premium')
    e_muz       (long_name='Final-output markup')
    e_muw       (long_name='Wage markup')
    e_mum       (long_name='Import markup')
    e_mux       (long_name='Export markup')
    e_pxf       (long_name='World export price')
    e_zf        (long_name='World output')
    e_muv       (long_name='Value-added markup')
    e_tfp       (long_name='Total factor productivity')
;

parameters
    // Calibrated
    om_cz       (long_name='Consumption over final output')
    om_iz       (long_name='Business investment over final output')
    om_ioz      (long_name='Other investment over final output')
    om_gz       (long_name='Government spending over final output')
    om_xz       (long_name='Exports over final output')
    om_lv       (long_name='Labour share of income')
    om_vz       (long_name='Value-added share of final output')
    mu_z        (long_name='Final-output markup')
    GH          (long_name='Trend growth of population')
    GZ          (long_name='Trend growth of productivity')
    GI          (long_name='Trend growth of investment relative to output')
    GX          (long_name='Trend growth of trade relative to output')
    GG          (long_name='Trend growth of government spending relative to output')
    beta        (long_name='Discount factor')
    eps_B       (long_name='Over-discounting factor')
    delta       (long_name='Depreciation rate')
    zeta_f      (long_name='Speed at which the world inherits UK productivity')
    rho_tfp     (long_name='Persistence: total factor productivity')
    // Estimated
    pistar      (long_name='Gross quarterly trend inflation')
    th_r        (long_name='Interest rate smoothing')
    th_pi       (long_name='Policy response to inflation')
    th_y        (long_name='Policy response to the output gap')
    phi_z       (long_name='Price adjustment cost: final output')
    phi_v       (long_name='Price adjustment cost: value added')
    phi_m       (long_name='Price adjustment cost: imports')
    phi_x       (long_name='Price adjustment cost: exports')
    phi_w       (long_name='Wage adjustment cost')
    xi_z        (long_name='Indexation: final output')
    xi_v        (long_name='Indexation: value added')
    xi_m        (long_name='Indexation: imports')
    xi_x        (long_name='Indexation: exports')
    xi_w        (long_name='Indexation: wages')
    psi_c       (long_name='Habit formation')
    psi_i       (long_name='Investment adjustment cost')
    eps_c       (long_name='Relative risk aversion')
    eps_l       (long_name='Inverse Frisch elasticity')
    eps_f       (long_name='Price elasticity of export demand')
    om_o        (long_name='Share of optimising households')
    rho_b       (long_name='Persistence: risk premium')
    rho_i       (long_name='Persistence: investment')
    rho_g       (long_name='Persistence: government spending')
    rho_io      (long_name='Persistence: other investment')
    rho_kf      (long_name='Persistence: world preference for UK exports')
    rho_m       (long_name='Persistence: import preference')
    rho_l       (long_name='Persistence: labour supply')
    rho_bf      (long_name='Persistence: exchange rate risk premium')
    rho_pxf     (long_name='Persistence: world export price')
    rho_zf      (long_name='Persistence: world output')
;

// Table 3
om_cz = 0.5031;  om_iz = 0.0845;  om_ioz = 0.0370;  om_gz = 0.1662;
om_xz = 0.2092;  om_lv = 0.6774;  om_vz = 0.7599;  mu_z = 1.005;
GH = 1.0020;  GZ = 1.0070;  GI = 1.0036;  GX = 1.0025;
GG = 0.9950;  beta = 0.9986;  eps_B = 0.01;  delta = 0.0077;
zeta_f = 0.9;  rho_tfp = 0.9;

// Prior means, Tables 4 and 5
pistar = 1.005;  th_r = 0.8;  th_pi = 1.5;  th_y = 0.125;
phi_z = 7;  phi_v = 7;  phi_m = 10;  phi_x = 10;
phi_w = 14;  xi_z = 0.25;  xi_v = 0.25;  xi_m = 0.25;
xi_x = 0.25;  xi_w = 0.25;  psi_c = 0.7;  psi_i = 2;
eps_c = 1.5;  eps_l = 2;  eps_f = 0.75;  om_o = 0.7;
rho_b = 0.75;  rho_i = 0.75;  rho_g = 0.9;  rho_io = 0.75;
rho_kf = 0.75;  rho_m = 0.75;  rho_l = 0.75;  rho_bf = 0.75;
rho_pxf = 0.9;  rho_zf = 0.9;

model(linear);

// Steady state
#bH = beta*GH;
#Gk = GH*GZ*GI;
#rk_ss = GZ*GI/beta - (1 - delta);
#al_v = mu_z*om_vz;
#al_l = om_lv*om_vz/(om_lv*om_vz + rk_ss*om_iz/(Gk - 1 + delta));
#wl_c = om_lv*om_vz/om_cz;
// The paper prints eps_B with a minus sign, which leaves the model indeterminate.
#dc = 1 + psi_c + eps_B*(1 - psi_c)/eps_c;

// The real economy, written once and used twice: with sticky prices, and (suffix _f) with flexible
// prices and no markup or policy shocks.
@#for f in ["", "_f"]
@#if f == ""
    @#define economy = ""
@#else
    @#define economy = ", flexible prices"
@#endif
[name='consumption Euler equation@{economy}']
dc*co@{f} = co@{f}(+1) + psi_c*co@{f}(-1) - (1 - psi_c)/eps_c*(rr@{f} + u_b - gam(+1));
[name='rule-of-thumb consumption@{economy}']
crot@{f} = wl_c*(w@{f} + l@{f});
[name='total consumption@{economy}']
c@{f} = om_o*co@{f} + (1 - om_o)*crot@{f};
[name='marginal rate of substitution@{economy}']
mrs@{f} = u_l + eps_l*l@{f} + eps_c*(co@{f} - psi_c*co@{f}(-1))/(1 - psi_c);
[name='investment@{economy}']
(1 + bH)*inve@{f} = bH*(inve@{f}(+1) + gam(+1)) + inve@{f}(-1) - gam + (tq@{f}/psi_i + u_i)/Gk^2;
[name='value of capital@{economy}']
tq@{f} = ((1 - delta)*tq@{f}(+1) + rk_ss*rk@{f}(+1))/(rk_ss + 1 - delta) - (rr@{f} + u_b);
[name='uncovered interest parity@{economy}']
q@{f} = q@{f}(+1) + rr@{f} - u_bf;
[name='value added@{economy}']
v@{f} = (1 - al_l)*(k@{f}(-1) - gam) + al_l*l@{f} + u_tfp;
[name='final output@{economy}']
z@{f} = al_v*v@{f} + (1 - al_v)*m@{f};
[name='demand for exports@{economy}']
x@{f} = zf + u_kf - eps_f*(pexp@{f} - pxf);
[name='capital accumulation (derived)@{economy}']
k@{f} = (1 - delta)/Gk*(k@{f}(-1) - gam) + (Gk - 1 + delta)/Gk*(inve@{f} + u_i);
[name='marginal cost of value added (derived)@{economy}']
mcv@{f} = al_l*w@{f} + (1 - al_l)*rk@{f} - pv@{f} - u_tfp;
[name='demand for labour (derived)@{economy}']
l@{f} = k@{f}(-1) - gam + rk@{f} - w@{f};
[name='marginal cost of final output (derived)@{economy}']
mcz@{f} = al_v*pv@{f} + (1 - al_v)*(pm@{f} + u_m);
[name='demand for imports (derived)@{economy}']
m@{f} = z@{f} + mcz@{f} - pm@{f} - u_m;
[name='resource constraint (derived)@{economy}']
z@{f} = om_cz*c@{f} + om_iz*inve@{f} + om_ioz*io + om_gz*g + om_xz*x@{f};
@#endfor

// Sticky prices and wages. World inflation is constant.
[name='final-output Phillips curve']
piz = e_muz + (mcz/phi_z + xi_z*piz(-1) + bH*piz(+1))/(1 + bH*xi_z);
[name='value-added Phillips curve']
piv = e_muv + (mcv/phi_v + xi_v*piv(-1) + bH*piv(+1))/(1 + bH*xi_v);
[name='import Phillips curve']
pim = e_mum + ((pxf - q - pm)/phi_m + xi_m*pim(-1) + bH*pim(+1))/(1 + bH*xi_m);
[name='export Phillips curve']
piexp = e_mux + ((q - pexp)/phi_x + xi_x*piexp(-1) + bH*piexp(+1))/(1 + bH*xi_x);
[name='wage Phillips curve']
piw = e_muw + ((mrs - w)/phi_w + xi_w*piw(-1) + bH*piw(+1))/(1 + bH*xi_w);
[name='relative price of value added']
piv = pv - pv(-1) + piz;
[name='relative price of imports']
pim = pm - pm(-1) + piz;
[name='relative price of exports']
piexp = pexp - pexp(-1);
[name='real wage']
piw = w - w(-1) + piz + gam;
[name='real interest rate']
rr = r - piz(+1);
[name='policy rule']
r = th_r*r(-1) + (1 - th_r)*(th_pi*(piz + piz(-1) + piz(-2) + piz(-3))/4 + th_y*output_gap) + e_r;
[name='output gap (derived)']
output_gap = v - v_f;

// Flexible prices and wages
[name='flexible final-output prices']
mcz_f = 0;
[name='flexible value-added prices']
mcv_f = 0;
[name='flexible import prices']
pm_f = pxf - q_f;
[name='flexible export prices']
pexp_f = q_f;
[name='flexible wages']
w_f = mrs_f;

// Exogenous processes, shared by both economies
[name='productivity growth']
gam = e_lap;
[name='government spending']
g = rho_g*g(-1) - gam + sqrt(1 - rho_g^2)*e_g;
[name='other investment']
io = rho_io*io(-1) - gam + sqrt(1 - rho_io^2)*e_io;
[name='relative world productivity']
omf = (1 - zeta_f)*omf(-1) - gam;
[name='world output']
zf = omf + rho_zf*zf(-1) + sqrt(1 - rho_zf^2)*e_zf;
[name='world export price']
pxf = rho_pxf*pxf(-1) + sqrt(1 - rho_pxf^2)*e_pxf;
[name='risk premium process']
u_b = rho_b*u_b(-1) + sqrt(1 - rho_b^2)*e_b;
[name='investment process']
u_i = rho_i*u_i(-1) + sqrt(1 - rho_i^2)*e_i;
[name='world preference for UK exports process']
u_kf = rho_kf*u_kf(-1) + sqrt(1 - rho_kf^2)*e_kf;
[name='import preference process']
u_m = rho_m*u_m(-1) + sqrt(1 - rho_m^2)*e_m;
[name='labour supply process']
u_l = rho_l*u_l(-1) + sqrt(1 - rho_l^2)*e_l;
[name='exchange rate risk premium process']
u_bf = rho_bf*u_bf(-1) + sqrt(1 - rho_bf^2)*e_bf;
[name='total factor productivity process']
u_tfp = rho_tfp*u_tfp(-1) + sqrt(1 - rho_tfp^2)*e_tfp;

// Measurement (Table 6). The seven measurement errors are in the shocks block.
[name='observed GDP']
dlngdpkp = v - v(-1) + gam + 100*log(GZ*GH*GX^(-(1 - al_v)/al_v));
[name='observed consumption']
dlnckp = c - c(-1) + gam + 100*log(GZ*GH);
[name='observed business investment']
dlnikkp = inve - inve(-1) + gam + 100*log(GZ*GH*GI);
[name='observed government spending']
dlngonskp = g - g(-1) + gam + 100*log(GZ*GH*GG);
[name='observed exports']
dlnxkp = x - x(-1) + gam + 100*log(GZ*GH*GX);
[name='observed imports']
dlnmkp = m - m(-1) + gam + 100*log(GZ*GH*GX);
[name='observed export prices']
dlnpxdef = pexp - pexp(-1) - (q - q(-1)) + piz + 100*log(pistar/GX);
[name='observed import prices']
dlnpmdef = pim + 100*log(pistar/GX);
[name='observed wages']
dlnawe = piw + 100*log(GZ*pistar);
[name='observed CPI']
dlncpisa = piz + 100*log(pistar);
[name='observed Bank Rate']
robs = r + 100*log(pistar*GZ/beta);
[name='observed exchange rate']
dlneer = q - q(-1) - piz;
[name='observed hours']
dlnhrs = l - l(-1) + 100*log(GH);
[name='observed world output']
dlnyf = zf - zf(-1) + gam + 100*log(GZ*GH);
[name='observed world export prices']
dlnpxfdef = pxf - pxf(-1) + 100*log(pistar/GX);

end;

varobs dlngdpkp dlnckp dlnikkp dlngonskp dlnxkp dlnmkp dlnpxdef dlnpmdef dlnawe dlncpisa robs dlneer
    dlnhrs dlnyf dlnpxfdef;

shocks;
    var e_b; stderr 0.5;
    var e_i; stderr 1.9;
    var e_g; stderr 3;
    var e_io; stderr 14;
    var e_kf; stderr 2.2;
    var e_m; stderr 2.2;
    var e_lap; stderr 0.35;
    var e_l; stderr 0.75;
    var e_r; stderr 0.1;
    var e_bf; stderr 0.65;
    var e_muz; stderr 0.1;
    var e_muw; stderr 0.3;
    var e_mum; stderr 1.3;
    var e_mux; stderr 1.3;
    var e_pxf; stderr 1.6;
    var e_zf; stderr 2.5;
    var e_muv; stderr 0.05;
    var e_tfp; stderr 0.05;
    // Measurement errors
    var dlnikkp; stderr 0.35;
    var dlnxkp; stderr 0.18;
    var dlnmkp; stderr 0.18;
    var dlnhrs; stderr 0.045;
    var dlnawe; stderr 0.125;
    var dlnpmdef; stderr 0.34;
    var dlnpxdef; stderr 0.34;
end;

// Priors, Tables 4 and 5: shape, mean, standard deviation. That of pistar is as printed, and is
// nearly flat for a gross quarterly rate.
estimated_params;
    pistar, normal_pdf, 1.005, 0.25;
    th_r, beta_pdf, 0.8, 0.1;
    th_pi, normal_pdf, 1.5, 0.25;
    th_y, beta_pdf, 0.125, 0.075;
    phi_z, gamma_pdf, 7, 2;
    phi_v, gamma_pdf, 7, 2;
    phi_m, gamma_pdf, 10, 2;
    phi_x, gamma_pdf, 10, 2;
    phi_w, gamma_pdf, 14, 2;
    xi_z, beta_pdf, 0.25, 0.075;
    xi_v, beta_pdf, 0.25, 0.075;
    xi_m, beta_pdf, 0.25, 0.075;
    xi_x, beta_pdf, 0.25, 0.075;
    xi_w, beta_pdf, 0.25, 0.075;
    psi_c, beta_pdf, 0.7, 0.15;
    psi_i, gamma_pdf, 2, 0.4;
    eps_c, gamma_pdf, 1.5, 0.2;
    eps_l, gamma_pdf, 2, 0.3;
    eps_f, gamma_pdf, 0.75, 0.1;
    om_o, beta_pdf, 0.7, 0.05;
    rho_b, beta_pdf, 0.75, 0.1;
    rho_i, beta_pdf, 0.75, 0.1;
    rho_g, beta_pdf, 0.9, 0.05;
    rho_io, beta_pdf, 0.75, 0.1;
    rho_kf, beta_pdf, 0.75, 0.1;
    rho_m, beta_pdf, 0.75, 0.1;
    rho_l, beta_pdf, 0.75, 0.1;
    rho_bf, beta_pdf, 0.75, 0.1;
    rho_pxf, beta_pdf, 0.9, 0.05;
    rho_zf, beta_pdf, 0.9, 0.05;
    stderr e_b, gamma_pdf, 0.5, 0.2;
    stderr e_i, gamma_pdf, 1.9, 0.2;
    stderr e_g, gamma_pdf, 3, 0.2;
    stderr e_io, gamma_pdf, 14, 1;
    stderr e_kf, gamma_pdf, 2.2, 0.2;
    stderr e_m, gamma_pdf, 2.2, 0.2;
    stderr e_lap, gamma_pdf, 0.35, 0.1;
    stderr e_l, gamma_pdf, 0.75, 0.2;
    stderr e_r, gamma_pdf, 0.1, 0.1;
    stderr e_bf, gamma_pdf, 0.65, 0.2;
    stderr e_muz, gamma_pdf, 0.1, 0.1;
    stderr e_muw, gamma_pdf, 0.3, 0.1;
    stderr e_mum, gamma_pdf, 1.3, 0.2;
    stderr e_mux, gamma_pdf, 1.3, 0.2;
    stderr e_pxf, gamma_pdf, 1.6, 0.2;
    stderr e_zf, gamma_pdf, 2.5, 0.2;
    stderr dlnikkp, gamma_pdf, 0.35, 0.1;
    stderr dlnxkp, gamma_pdf, 0.18, 0.055;
    stderr dlnmkp, gamma_pdf, 0.18, 0.055;
    stderr dlnhrs, gamma_pdf, 0.045, 0.013;
    stderr dlnawe, gamma_pdf, 0.125, 0.0275;
    stderr dlnpmdef, gamma_pdf, 0.34, 0.075;
    stderr dlnpxdef, gamma_pdf, 0.34, 0.075;
end;

stoch_simul(order=1, irf=20, nograph) dlngdpkp dlncpisa dlnawe robs output_gap;
