// uk2025: the UK model of Albuquerque et al. (2025), "Decompositions, forecasts and scenarios from
// an estimated DSGE model for the UK economy", Bank of England Macro Technical Paper No. 1.
//
// This is Fancast's reconstruction from the paper's appendix A.13. It is not the Bank's own code,
// and its forecasts are not the Bank's. docs/models.md lists our readings and departures.
//
// Variables are per cent deviations from trend; rates are quarterly; prices are relative to final
// output (world and export prices, to the world price level). Tags give the paper's equation
// numbers. Parameters are the published posterior means, estimated on data for 1987-2023. The
// stderr of a persistent shock is the unconditional standard deviation of its process.

var
    // Real economy
    co          (long_name='Consumption of optimising households')
    cr          (long_name='Consumption of rule-of-thumb households')
    c           (long_name='Consumption')
    cz          (long_name='Non-energy consumption')
    z           (long_name='Final output')
    zz          (long_name='Non-energy final output')
    v           (long_name='Value added (GDP)')
    m           (long_name='Non-energy imports')
    ez          (long_name='Energy used by firms')
    inve        (long_name='Business investment')
    x           (long_name='Exports')
    k           (long_name='Capital')
    l           (long_name='Hours worked')
    w           (long_name='Real wage')
    q           (long_name='Real exchange rate (up is an appreciation)')
    tq          (long_name='Value of installed capital')
    rk          (long_name='Rental rate of capital')
    mrs         (long_name='Marginal rate of substitution')
    pc          (long_name='Relative price of consumption')
    pv          (long_name='Relative price of value added')
    pm          (long_name='Relative price of non-energy imports')
    pe          (long_name='Relative price of energy')
    px          (long_name='Relative price of exports')
    mczz        (long_name='Marginal cost of non-energy output')
    ce          (long_name='Energy used by households')
    io          (long_name='Other investment')
    g           (long_name='Government spending')
    mcz         (long_name='Marginal cost of final output')
    mcv         (long_name='Marginal cost of value added')
    output_gap  (long_name='Output gap')
    // Inflation and policy
    r           (long_name='Policy rate')
    pic         (long_name='CPI inflation')
    pia         (long_name='Annual CPI inflation')
    piz         (long_name='Final-output price inflation')
    piv         (long_name='Value-added price inflation')
    piw         (long_name='Wage inflation')
    pim         (long_name='Import price inflation')
    pie         (long_name='Energy price inflation')
    pix         (long_name='Export price inflation, in foreign currency')
    econt       (long_name='Annual contribution of the relative price of energy to inflation')
    // World and trends
    vf          (long_name='World GDP')
    zf          (long_name='World trade')
    rf          (long_name='World policy rate')
    pif         (long_name='World inflation')
    mcf         (long_name='World marginal cost')
    pxf         (long_name='Relative world export price')
    pef         (long_name='Relative world energy price')
    omf         (long_name='World productivity relative to the UK')
    gz          (long_name='UK trend growth')
    gf          (long_name='World trend growth')
    gl          (long_name='Trend growth of hours')
    // Flexible-price economy
    co_n        (long_name='Consumption of optimising households, flexible prices')
    cr_n        (long_name='Consumption of rule-of-thumb households, flexible prices')
    c_n         (long_name='Consumption, flexible prices')
    cz_n        (long_name='Non-energy consumption, flexible prices')
    z_n         (long_name='Final output, flexible prices')
    zz_n        (long_name='Non-energy final output, flexible prices')
    v_n         (long_name='Value added, flexible prices')
    m_n         (long_name='Non-energy imports, flexible prices')
    ez_n        (long_name='Energy used by firms, flexible prices')
    inve_n      (long_name='Business investment, flexible prices')
    x_n         (long_name='Exports, flexible prices')
    k_n         (long_name='Capital, flexible prices')
    l_n         (long_name='Hours worked, flexible prices')
    w_n         (long_name='Real wage, flexible prices')
    q_n         (long_name='Real exchange rate, flexible prices')
    tq_n        (long_name='Value of installed capital, flexible prices')
    rk_n        (long_name='Rental rate of capital, flexible prices')
    mrs_n       (long_name='Marginal rate of substitution, flexible prices')
    pc_n        (long_name='Relative price of consumption, flexible prices')
    pv_n        (long_name='Relative price of value added, flexible prices')
    pm_n        (long_name='Relative price of non-energy imports, flexible prices')
    pe_n        (long_name='Relative price of energy, flexible prices')
    px_n        (long_name='Relative price of exports, flexible prices')
    mczz_n      (long_name='Marginal cost of non-energy output, flexible prices')
    r_n         (long_name='Natural real rate')
    rf_n        (long_name='World natural real rate')
    // Forcing processes
    e_b         (long_name='Risk premium')
    e_c         (long_name='Consumption preference')
    e_m         (long_name='Import demand')
    e_i         (long_name='Investment efficiency')
    e_l         (long_name='Labour supply')
    e_tfp       (long_name='Total factor productivity')
    e_lap       (long_name='Labour-augmenting productivity growth')
    e_bf        (long_name='Exchange rate risk premium')
    e_muz       (long_name='Final-output markup')
    mut         (long_name='Temporary final-output markup')
    e_muv       (long_name='Value-added markup')
    e_muw       (long_name='Wage markup')
    e_mum       (long_name='Import markup')
    e_mux       (long_name='Export markup')
    e_cf        (long_name='World consumption preference')
    e_rf        (long_name='World monetary policy')
    e_zf        (long_name='World demand')
    e_kappaf    (long_name='World preference for UK exports')
    e_muvf      (long_name='World markup')
    // Observables, in per cent a quarter
    dlngdpkp    (long_name='GDP growth')
    dlnckp      (long_name='Consumption growth')
    dlnikkp     (long_name='Business investment growth')
    dlngonskp   (long_name='Government spending growth')
    dlnxkp      (long_name='Export growth')
    dlnmkp      (long_name='Import growth')
    dlnhrs      (long_name='Growth of total hours worked')
    dlncpisa    (long_name='CPI inflation')
    dlnaweagg   (long_name='Wage inflation')
    dlnpmdef    (long_name='Import price inflation')
    dlnpxdef    (long_name='Export price inflation')
    encontqoq   (long_name='Energy contribution to CPI inflation')
    robs        (long_name='Nominal interest rate')
    dlneer      (long_name='Change in the nominal exchange rate')
    dlngdpfkp   (long_name='World GDP growth')
    dlnyfkp     (long_name='World demand growth')
    dlncpif     (long_name='World CPI inflation')
    dlnpxfdef   (long_name='World export price inflation')
    robsf       (long_name='World interest rate')
;

varexo
    eta_b       (long_name='Risk premium')
    eta_c       (long_name='Consumption preference')
    eta_m       (long_name='Import demand')
    eta_i       (long_name='Investment')
    eta_io      (long_name='Other investment')
    eta_g       (long_name='Government spending')
    eta_muz     (long_name='Final-output markup')
    eta_muztemp (long_name='Temporary final-output markup')
    eta_muv     (long_name='Value-added markup')
    eta_muw     (long_name='Wage markup')
    eta_mum     (long_name='Import markup')
    eta_mux     (long_name='Export markup')
    eta_cf      (long_name='World consumption preference')
    eta_rf      (long_name='World monetary policy')
    eta_zf      (long_name='World demand')
    eta_kappaf  (long_name='World preference for UK exports')
    eta_muvf    (long_name='World markup')
    eta_pxf     (long_name='World export price')
    eta_tfp     (long_name='Total factor productivity')
    eta_lap     (long_name='Labour-augmenting productivity')
    eta_nonL    (long_name='Hours growth')
    eta_omegaf  (long_name='Relative productivity')
    eta_l       (long_name='Labour supply')
    eta_pe      (long_name='Energy price')
    eta_r       (long_name='Monetary policy')
    eta_bf      (long_name='Exchange rate risk premium')
;

parameters
    // Calibrated
    beta        (long_name='Discount factor')
    eps_beta    (long_name='Sensitivity of the discount factor to consumption')
    eps_L       (long_name='Inverse Frisch elasticity')
    om_o        (long_name='Share of optimising households')
    delta       (long_name='Depreciation rate')
    eps_e       (long_name='Elasticity of substitution for energy, firms')
    eps_ce      (long_name='Elasticity of substitution for energy, households')
    eps_v       (long_name='Elasticity of substitution between value added and imports')
    a_cz        (long_name='Non-energy share of consumption')
    a_zz        (long_name='Non-energy share of final output')
    a_L         (long_name='Exponent on labour in value added')
    labshare    (long_name='Labour share of income')
    vshare      (long_name='Value-added share of final output')
    pistar      (long_name='Gross quarterly inflation target')
    theta_r     (long_name='Interest rate smoothing')
    eps_Lf      (long_name='World inverse Frisch elasticity')
    a_Lf        (long_name='World labour share')
    GZ          (long_name='Trend growth of productivity')
    GH          (long_name='Trend growth of hours')
    GI          (long_name='Trend growth of investment relative to output')
    GX          (long_name='Trend growth of trade relative to output')
    GG          (long_name='Trend growth of government spending relative to output')
    // Not published
    phi_zf      (long_name='Loading of world trade on its shock')
    IO_Z        (long_name='Other investment over final output')
    rho_muz     (long_name='Persistence: final-output markup')
    G_Z         (long_name='Government spending over final output')
    rho_muv     (long_name='Persistence: value-added markup')
    rho_lap     (long_name='Persistence: productivity growth')
    // Estimated
    theta_pi    (long_name='Policy response to inflation')
    theta_y     (long_name='Policy response to the output gap')
    theta_E     (long_name='Policy weight on energy inflation')
    theta_pif   (long_name='World policy response to inflation')
    theta_vf    (long_name='World policy response to the output gap')
    theta_rf    (long_name='World interest rate smoothing')
    eps_C       (long_name='Relative risk aversion')
    phi_Z       (long_name='Calvo probability: final output')
    phi_V       (long_name='Calvo probability: value added')
    phi_M       (long_name='Calvo probability: imports')
    phi_E       (long_name='Calvo probability: energy')
    phi_W       (long_name='Calvo probability: wages')
    phi_vf      (long_name='Calvo probability: world prices')
    phi_X       (long_name='Calvo probability: exports')
    xi_Z        (long_name='Indexation: final output')
    xi_V        (long_name='Indexation: value added')
    xi_W        (long_name='Indexation: wages')
    xi_M        (long_name='Indexation: imports')
    xi_X        (long_name='Indexation: exports')
    xi_E        (long_name='Indexation: energy')
    xi_vf       (long_name='Indexation: world prices')
    om_Z        (long_name='Rule-of-thumb price setters: final output')
    om_V        (long_name='Rule-of-thumb price setters: value added')
    om_W        (long_name='Rule-of-thumb wage setters')
    om_M        (long_name='Rule-of-thumb price setters: imports')
    om_X        (long_name='Rule-of-thumb price setters: exports')
    om_E        (long_name='Rule-of-thumb price setters: energy')
    psi_C       (long_name='Habit formation')
    psi_M       (long_name='Adjustment cost: imports')
    psi_I       (long_name='Adjustment cost: investment')
    psi_V       (long_name='Adjustment cost: value added')
    psi_L       (long_name='Adjustment cost: labour')
    psi_E       (long_name='Adjustment cost: energy')
    eps_Cf      (long_name='World relative risk aversion')
    eps_f       (long_name='Price elasticity of export demand')
    psi_Cf      (long_name='World habit formation')
    rho_b       (long_name='Persistence: risk premium')
    rho_pe      (long_name='Persistence: energy price')
    rho_g       (long_name='Persistence: government spending')
    rho_bf      (long_name='Persistence: exchange rate risk premium')
    rho_cf      (long_name='Persistence: world consumption preference')
    rho_rf      (long_name='Persistence: world monetary policy')
    rho_muvf    (long_name='Persistence: world markup')
    rho_zf      (long_name='Persistence: world demand')
    rho_pxf     (long_name='Persistence: world export price')
    rho_mum     (long_name='Persistence: import markup')
    rho_mux     (long_name='Persistence: export markup')
    rho_muw     (long_name='Persistence: wage markup')
    rho_tfp     (long_name='Persistence: total factor productivity')
    rho_i       (long_name='Persistence: investment')
    rho_m       (long_name='Persistence: import demand')
    rho_kappaf  (long_name='Persistence: world preference for UK exports')
    rho_c       (long_name='Persistence: consumption preference')
    rho_io      (long_name='Persistence: other investment')
    rho_l       (long_name='Persistence: labour supply')
    rho_omegaf  (long_name='Persistence: relative productivity')
;

// Table 1 and section 3.1
beta = 0.996;  eps_beta = 0.01;  eps_L = 2;  om_o = 0.8324;
delta = 0.0225;  eps_e = 0.4;  eps_ce = 0.2;  eps_v = 0.75;
a_cz = 0.95;  a_zz = 0.965;  a_L = 0.85;  labshare = 0.6173;
vshare = 0.7405;  pistar = 1.005;  theta_r = 0.91;  eps_Lf = 2;
a_Lf = 0.65;  GZ = 1.00140;  GH = 1.00244;  GI = 1.00336;
GX = 1.00453;  GG = 0.99825;

// Not published: our choices
phi_zf = 0.74;  // solved from Table 2
IO_Z = 0.03;    // chosen within 0.02-0.04 with Table 2 in view
rho_muz = 0.8;  // a guess, made with Table 2 in view
G_Z = 0.18;     // a rough UK figure
rho_muv = 0;    // nothing in the paper suggests persistence
rho_lap = 0;    // so productivity is a random walk

// Posterior means, Tables B.1 and B.3
theta_pi = 1.4990;  theta_y = 0.2556;  theta_E = 0.2464;  theta_pif = 1.4911;
theta_vf = 0.2763;  theta_rf = 0.8948;  eps_C = 1.3336;  phi_Z = 0.8554;
phi_V = 0.6077;  phi_M = 0.4569;  phi_E = 0.6244;  phi_W = 0.8637;
phi_vf = 0.9002;  phi_X = 0.3293;  xi_Z = 0.1252;  xi_V = 0.1502;
xi_W = 0.0827;  xi_M = 0.0794;  xi_X = 0.0955;  xi_E = 0.0901;
xi_vf = 0.1484;  om_Z = 0.2457;  om_V = 0.1837;  om_W = 0.4081;
om_M = 0.1133;  om_X = 0.1200;  om_E = 0.1996;  psi_C = 0.3696;
psi_M = 0.8474;  psi_I = 6.5172;  psi_V = 10.5388;  psi_L = 7.6636;
psi_E = 99.9486;  eps_Cf = 1.0755;  eps_f = 0.2619;  psi_Cf = 0.8826;
rho_b = 0.9074;  rho_pe = 0.5328;  rho_g = 0.8921;  rho_bf = 0.8602;
rho_cf = 0.7695;  rho_rf = 0.2654;  rho_muvf = 0.5387;  rho_zf = 0.8780;
rho_pxf = 0.9420;  rho_mum = 0.9057;  rho_mux = 0.7606;  rho_muw = 0.0404;
rho_tfp = 0.6483;  rho_i = 0.2836;  rho_m = 0.7638;  rho_kappaf = 0.8400;
rho_c = 0.6878;  rho_io = 0.8095;  rho_l = 0.7157;  rho_omegaf = 0.9443;

model(linear);

// Steady state, with final output and all relative prices at one and balanced trade
#bh = beta*GH;
#R_ss = pistar*GZ/beta;
#rk_ss = GZ*GI/beta - (1 - delta);
#a_v = vshare/a_zz;
#I_K = GH - (1 - delta)/(GZ*GI);
#I_Z = I_K*GZ*GI*(1 - a_L)*vshare*(labshare/a_L)/rk_ss;
#C_Z = vshare - I_Z - G_Z - IO_Z;
#X_Z = 1 - vshare + (1 - a_cz)*C_Z;
#WL_C = labshare*vshare/C_Z;

// Adjustment costs, scaled for growth
#aM = psi_M*(GH*GZ*GX)^2;
#aV = psi_V*(GH*GZ)^2;
#aE = psi_E*(GH*GZ)^2;

// The real economy, written once and used twice: with sticky prices, and (suffix _n) with flexible
// prices and no markup or policy shocks (section A.12). Habits and real adjustment costs stay.
@#for n in ["", "_n"]
@#if n == ""
    @#define economy = ""
    @#define real_rate = "(r - piz(+1))"
    @#define consumers_rate = "(r - pic(+1))"
    @#define world_rate = "(rf - pif(+1))"
    @#define world_trade = "zf"
    @#define mcz = "mcz"
    @#define mcv = "mcv"
@#else
    @#define economy = ", flexible prices"
    @#define real_rate = "r_n"
    @#define consumers_rate = "(r_n - (pc_n(+1) - pc_n))"
    @#define world_rate = "rf_n"
    @#define world_trade = "phi_zf*e_zf"
    @#define mcz = "0"
    @#define mcv = "0"
@#endif

// The eps_beta term closes the model, so there is no equation for net foreign assets.
[name='consumption Euler equation (A.60)@{economy}']
(1 + psi_C + eps_beta*(1 - psi_C)/eps_C)*co@{n} = co@{n}(+1) + psi_C*co@{n}(-1)
    - (1 - psi_C)/eps_C*(@{consumers_rate} + e_b - gz(+1) - e_c + e_c(+1));
[name='rule-of-thumb consumption (A.61)@{economy}']
cr@{n} = WL_C*(w@{n} + l@{n} - pc@{n});
[name='uncovered interest parity (A.63)@{economy}']
q@{n} = q@{n}(+1) + @{real_rate} - @{world_rate} - e_bf;
[name='total consumption (A.64)@{economy}']
c@{n} = om_o*co@{n} + (1 - om_o)*cr@{n};
[name='resource constraint (A.65)@{economy}']
z@{n} = a_cz*C_Z*cz@{n} + I_Z*inve@{n} + G_Z*g + X_Z*x@{n} + IO_Z*io;
[name='investment (A.68)@{economy}']
(1 + bh)*inve@{n} = inve@{n}(-1) - gz + bh*(inve@{n}(+1) + gz(+1))
    + (tq@{n}/psi_I + e_i)/(GH*GZ*GI)^2;
[name='value of capital (A.69)@{economy}']
tq@{n} = ((1 - delta)*tq@{n}(+1) + rk_ss*rk@{n}(+1))/(1 - delta + rk_ss) - (@{real_rate} + e_b);
[name='capital accumulation (A.70)@{economy}']
k@{n} = (1 - delta)/(GZ*GI*GH)*(k@{n}(-1) - gz) + I_K/GH*(inve@{n} + e_i);
[name='marginal rate of substitution (A.71)@{economy}']
mrs@{n} = e_l + eps_L*l@{n} + eps_C/(1 - psi_C)*(c@{n} - psi_C*c@{n}(-1)) + pc@{n};
[name='final output (A.74)@{economy}']
z@{n} = a_zz*zz@{n} + (1 - a_zz)*ez@{n};
[name='non-energy output (A.75)@{economy}']
zz@{n} = a_v*v@{n} + (1 - a_v)*m@{n};
[name='demand for imports (A.76)@{economy}']
m@{n} = (aM*(m@{n}(-1) - gz + bh*(m@{n}(+1) + gz(+1))) + mczz@{n} - pm@{n} + zz@{n}/eps_v)
    /(1/eps_v + aM*(1 + bh)) - e_m;
[name='demand for value added (A.77)@{economy}']
v@{n} = (aV*(v@{n}(-1) - gz + bh*(v@{n}(+1) + gz(+1))) + mczz@{n} - pv@{n} + zz@{n}/eps_v)
    /(1/eps_v + aV*(1 + bh));
[name='demand for energy by firms (A.78)@{economy}']
ez@{n} = (aE*(ez@{n}(-1) - gz + bh*(ez@{n}(+1) + gz(+1))) + @{mcz} - pe@{n} + z@{n}/eps_e)
    /(1/eps_e + aE*(1 + bh));
[name='marginal cost of final output (A.79)@{economy}']
@{mcz} = a_zz*mczz@{n} + (1 - a_zz)*pe@{n};
[name='value added (A.81)@{economy}']
v@{n} = (1 - a_L)*(k@{n}(-1) - gz) + a_L*l@{n} + e_tfp;
[name='demand for labour (A.82)@{economy}']
(1 + psi_L*(1 + bh))*l@{n} = psi_L*(l@{n}(-1) - gl + bh*(l@{n}(+1) + gl(+1)))
    + v@{n} + pv@{n} + @{mcv} - w@{n};
[name='demand for capital (A.83)@{economy}']
rk@{n} = v@{n} + pv@{n} + @{mcv} - (k@{n}(-1) - gz);
[name='non-energy consumption (A.96)@{economy}']
cz@{n} = c@{n} + eps_ce*pc@{n};
[name='consumer prices (A.98)@{economy}']
pc@{n} = (1 - a_cz)*pe@{n};
[name='demand for exports (A.110)@{economy}']
x@{n} = @{world_trade} + e_kappaf - eps_f*(px@{n} - pxf) + omf;
@#endfor

[name='energy consumption (A.97)']
ce = c + eps_ce*(pc - pe);
[name='other investment (A.67)']
io = rho_io*io(-1) - gz + sqrt(1 - rho_io^2)*eta_io;
[name='government spending (A.99)']
g = rho_g*g(-1) - gz + sqrt(1 - rho_g^2)*eta_g;

// Sticky prices and wages. Markup shocks enter with coefficient one (footnote 27).
#D_W = phi_W*(1 + bh*xi_W) + (1 - phi_W)*om_W;
[name='wage Phillips curve (A.73)']
piw = ((1 - phi_W)*(1 - om_W)*(1 - bh*phi_W)*(mrs - w)
    + xi_W*(phi_W + (1 - phi_W)*om_W)*piw(-1) + bh*phi_W*piw(+1))/D_W + e_muw;
#D_Z = phi_Z*(1 + bh*xi_Z) + (1 - phi_Z)*om_Z;
[name='final-output Phillips curve (A.80)']
piz = ((1 - phi_Z)*(1 - om_Z)*(1 - bh*phi_Z)*mcz
    + xi_Z*(phi_Z + (1 - phi_Z)*om_Z)*piz(-1) + bh*phi_Z*piz(+1))/D_Z + e_muz + mut;
#D_V = phi_V*(1 + bh*xi_V) + (1 - phi_V)*om_V;
[name='value-added Phillips curve (A.85)']
piv = ((1 - phi_V)*(1 - om_V)*(1 - bh*phi_V)*mcv
    + xi_V*(phi_V + (1 - phi_V)*om_V)*piv(-1) + bh*phi_V*piv(+1))/D_V + e_muv;
#D_M = phi_M*(1 + bh*xi_M) + (1 - phi_M)*om_M;
[name='import Phillips curve (A.89)']
pim = ((1 - phi_M)*(1 - om_M)*(1 - bh*phi_M)*(pxf - q - pm)
    + xi_M*(phi_M + (1 - phi_M)*om_M)*pim(-1) + bh*phi_M*pim(+1))/D_M + e_mum;
#D_E = phi_E*(1 + bh*xi_E) + (1 - phi_E)*om_E;
[name='energy Phillips curve (A.92)']
pie = ((1 - phi_E)*(1 - om_E)*(1 - bh*phi_E)*(pef - q - pe)
    + xi_E*(phi_E + (1 - phi_E)*om_E)*pie(-1) + bh*phi_E*pie(+1))/D_E;
#D_X = phi_X*(1 + bh*xi_X) + (1 - phi_X)*om_X;
[name='export Phillips curve (A.94)']
pix = ((1 - phi_X)*(1 - om_X)*(1 - bh*phi_X)*(q - px)
    + xi_X*(phi_X + (1 - phi_X)*om_X)*pix(-1) + bh*phi_X*pix(+1))/D_X + e_mux;

[name='CPI inflation (A.66)']
pic = piz + pc - pc(-1);
[name='real wage (A.72)']
w = w(-1) + piw - piz - (gz - gl);
[name='relative price of value added (A.84)']
pv = pv(-1) + piv - piz;
[name='relative price of imports (A.88)']
pm = pm(-1) + pim - piz;
[name='relative price of energy']
pe = pe(-1) + pie - piz;
[name='relative price of exports (A.93)']
px = px(-1) + pix - pif;

// Flexible prices and wages. Domestic marginal costs are constant, and world output is at trend.
[name='flexible wages']
w_n = mrs_n;
[name='flexible import prices']
pm_n = pxf - q_n;
[name='flexible energy prices']
pe_n = pef - q_n;
[name='flexible export prices']
px_n = q_n;
[name='world natural rate']
rf_n = gf(+1) + eps_Cf*(1 + psi_Cf)/(1 - psi_Cf)*(1 - rho_cf)*e_cf;

// Monetary policy looks through temporary markups, and through most of energy's direct effect.
[name='policy rule']
r = theta_r*r(-1) + eta_r + (1 - theta_r)*(theta_y*output_gap
    + theta_pi/4*(pia - (1 - theta_E)*econt - (mut + mut(-1) + mut(-2) + mut(-3))));
[name='output gap (A.102)']
output_gap = v - v_n;
[name='annual inflation (A.103)']
pia = pic + pic(-1) + pic(-2) + pic(-3);
[name='annual energy contribution']
econt = (1 - a_cz)*(pe - pe(-4));

// The world, and trends
[name='world Euler equation (A.106)']
vf = (vf(+1) + psi_Cf*vf(-1) - (1 - psi_Cf)/eps_Cf*(rf - pif(+1) - gf(+1)))/(1 + psi_Cf)
    + (1 - rho_cf)*e_cf;
[name='world marginal cost (A.107)']
mcf = (eps_Lf + 1 - a_Lf)/a_Lf*vf + eps_Cf/(1 - psi_Cf)*(vf - psi_Cf*vf(-1));
[name='world Phillips curve (A.108)']
pif = ((1 - phi_vf)*(1 - bh*phi_vf)/phi_vf*mcf + xi_vf*pif(-1) + bh*pif(+1))/(1 + bh*xi_vf)
    + e_muvf;
[name='world trade (A.109)']
zf = vf + phi_zf*e_zf;
[name='world interest rate (A.111)']
rf = theta_rf*rf(-1) + e_rf
    + (1 - theta_rf)*(theta_pif/4*(pif + pif(-1) + pif(-2) + pif(-3)) + theta_vf*vf);
[name='world trend growth (A.115)']
gf = e_lap + gl;
[name='UK trend growth (A.116)']
gz = e_lap + gl - (omf - omf(-1));
[name='trend growth of hours (A.117)']
gl = eta_nonL;

// Forcing processes
[name='risk premium process']
e_b = rho_b*e_b(-1) + sqrt(1 - rho_b^2)*eta_b;
[name='consumption preference process']
e_c = rho_c*e_c(-1) + sqrt(1 - rho_c^2)*eta_c;
[name='import demand process']
e_m = rho_m*e_m(-1) + sqrt(1 - rho_m^2)*eta_m;
[name='investment process']
e_i = rho_i*e_i(-1) + sqrt(1 - rho_i^2)*eta_i;
[name='labour supply process']
e_l = rho_l*e_l(-1) + sqrt(1 - rho_l^2)*eta_l;
[name='total factor productivity process']
e_tfp = rho_tfp*e_tfp(-1) + sqrt(1 - rho_tfp^2)*eta_tfp;
[name='labour-augmenting productivity process']
e_lap = rho_lap*e_lap(-1) + sqrt(1 - rho_lap^2)*eta_lap;
[name='exchange rate risk premium process']
e_bf = rho_bf*e_bf(-1) + sqrt(1 - rho_bf^2)*eta_bf;
[name='final-output markup process']
e_muz = rho_muz*e_muz(-1) + sqrt(1 - rho_muz^2)*eta_muz;
[name='value-added markup process']
e_muv = rho_muv*e_muv(-1) + sqrt(1 - rho_muv^2)*eta_muv;
[name='wage markup process']
e_muw = rho_muw*e_muw(-1) + sqrt(1 - rho_muw^2)*eta_muw;
[name='import markup process']
e_mum = rho_mum*e_mum(-1) + sqrt(1 - rho_mum^2)*eta_mum;
[name='export markup process']
e_mux = rho_mux*e_mux(-1) + sqrt(1 - rho_mux^2)*eta_mux;
[name='world consumption preference process']
e_cf = rho_cf*e_cf(-1) + sqrt(1 - rho_cf^2)*eta_cf;
[name='world monetary policy process']
e_rf = rho_rf*e_rf(-1) + sqrt(1 - rho_rf^2)*eta_rf;
[name='world demand process']
e_zf = rho_zf*e_zf(-1) + sqrt(1 - rho_zf^2)*eta_zf;
[name='world preference for UK exports process']
e_kappaf = rho_kappaf*e_kappaf(-1) + sqrt(1 - rho_kappaf^2)*eta_kappaf;
[name='world markup process']
e_muvf = rho_muvf*e_muvf(-1) + sqrt(1 - rho_muvf^2)*eta_muvf;
[name='energy price process']
pef = rho_pe*pef(-1) + sqrt(1 - rho_pe^2)*eta_pe;
[name='world export price process']
pxf = rho_pxf*pxf(-1) + sqrt(1 - rho_pxf^2)*eta_pxf;
[name='relative productivity process']
omf = rho_omegaf*omf(-1) + sqrt(1 - rho_omegaf^2)*eta_omegaf;
[name='temporary markup process']
mut = eta_muztemp;

// Measurement, without error. The paper omits the energy equation; its constant is inferred.
[name='observed GDP']
dlngdpkp = v - v(-1) + gz + 100*log(GZ*GH);
[name='observed consumption']
dlnckp = c - c(-1) + gz + 100*log(GZ*GH);
[name='observed business investment']
dlnikkp = inve - inve(-1) + gz + 100*log(GZ*GH*GI);
[name='observed government spending']
dlngonskp = g - g(-1) + gz + 100*log(GZ*GH*GG);
[name='observed exports']
dlnxkp = x - x(-1) + gz + 100*log(GZ*GH*GX);
[name='observed imports']
dlnmkp = m - m(-1) + gz + 100*log(GZ*GH*GX);
[name='observed hours']
dlnhrs = l - l(-1) + gl + 100*log(GH);
[name='observed CPI']
dlncpisa = pic + 100*log(pistar);
[name='observed wages']
dlnaweagg = piw + 100*log(GZ*pistar);
[name='observed import prices']
dlnpmdef = pim + 100*log(pistar/GX);
[name='observed export prices']
dlnpxdef = px - px(-1) - (q - q(-1)) + piz + 100*log(pistar/GX);
[name='observed energy contribution']
encontqoq = (1 - a_cz)*(pie + 100*log(pistar));
[name='observed interest rate']
robs = r + 100*log(R_ss);
[name='observed exchange rate']
dlneer = q - q(-1) - piz + pif;
[name='observed world GDP']
dlngdpfkp = vf - vf(-1) + gf + 100*log(GZ*GH);
[name='observed world trade']
dlnyfkp = zf - zf(-1) + gf + 100*log(GZ*GH);
[name='observed world CPI']
dlncpif = pif + 100*log(pistar);
[name='observed world export prices']
dlnpxfdef = pxf - pxf(-1) + pif + 100*log(pistar/GX);
[name='observed world interest rate']
robsf = rf + 100*log(R_ss);

end;

// Posterior means, Table B.2
shocks;
    var eta_b; stderr 0.6979;
    var eta_c; stderr 0.2437;
    var eta_m; stderr 2.8217;
    var eta_i; stderr 3.1196;
    var eta_io; stderr 37.0428;
    var eta_g; stderr 3.1392;
    var eta_muz; stderr 0.0786;
    var eta_muztemp; stderr 0.2679;
    var eta_muv; stderr 0.0718;
    var eta_muw; stderr 0.8434;
    var eta_mum; stderr 3.0216;
    var eta_mux; stderr 4.7106;
    var eta_cf; stderr 0.3182;
    var eta_rf; stderr 0.0755;
    var eta_zf; stderr 3.2130;
    var eta_kappaf; stderr 4.1144;
    var eta_muvf; stderr 0.1703;
    var eta_pxf; stderr 3.9082;
    var eta_tfp; stderr 0.4144;
    var eta_lap; stderr 0.1468;
    var eta_nonL; stderr 0.1604;
    var eta_omegaf; stderr 1.7792;
    var eta_l; stderr 0.7604;
    var eta_pe; stderr 39.1436;
    var eta_r; stderr 0.1162;
    var eta_bf; stderr 0.9131;
end;

varobs dlngdpkp dlnckp dlnikkp dlngonskp dlnxkp dlnmkp dlnhrs dlncpisa dlnaweagg dlnpmdef dlnpxdef
    encontqoq robs dlneer dlngdpfkp dlnyfkp dlncpif dlnpxfdef robsf;

// Priors, Tables B.1 to B.3: shape, mean, standard deviation. The tables head their last column
// "posterior standard deviation", but its round numbers do not fit the posterior intervals.
estimated_params;
    theta_pi, normal_pdf, 1.5, 0.05;
    theta_y, inv_gamma_pdf, 0.2, 0.025;
    theta_E, beta_pdf, 0.25, 0.05;
    theta_pif, normal_pdf, 1.5, 0.05;
    theta_vf, inv_gamma_pdf, 0.2, 0.05;
    theta_rf, beta_pdf, 0.95, 0.025;
    eps_C, inv_gamma_pdf, 1, 0.1;
    phi_Z, beta_pdf, 0.66, 0.05;
    phi_V, beta_pdf, 0.66, 0.05;
    phi_M, beta_pdf, 0.66, 0.05;
    phi_E, beta_pdf, 0.66, 0.05;
    phi_W, beta_pdf, 0.8, 0.05;
    phi_vf, beta_pdf, 0.8, 0.05;
    phi_X, beta_pdf, 0.85, 0.075;
    xi_Z, beta_pdf, 0.15, 0.05;
    xi_V, beta_pdf, 0.15, 0.05;
    xi_W, beta_pdf, 0.15, 0.05;
    xi_M, beta_pdf, 0.15, 0.05;
    xi_X, beta_pdf, 0.15, 0.05;
    xi_E, beta_pdf, 0.15, 0.05;
    xi_vf, beta_pdf, 0.15, 0.05;
    om_Z, beta_pdf, 0.2, 0.05;
    om_V, beta_pdf, 0.2, 0.05;
    om_W, beta_pdf, 0.4, 0.05;
    om_M, beta_pdf, 0.2, 0.05;
    om_X, beta_pdf, 0.2, 0.05;
    om_E, beta_pdf, 0.2, 0.05;
    psi_C, beta_pdf, 0.2, 0.05;
    psi_M, normal_pdf, 6, 1;
    psi_I, normal_pdf, 6, 1.5;
    psi_V, normal_pdf, 6, 1.5;
    psi_L, normal_pdf, 6, 1.5;
    psi_E, normal_pdf, 100, 2;
    eps_Cf, inv_gamma_pdf, 1, 0.1;
    eps_f, inv_gamma_pdf, 0.35, 0.1;
    psi_Cf, beta_pdf, 0.5, 0.1;
    rho_b, beta_pdf, 0.7, 0.1;
    rho_pe, beta_pdf, 0.4, 0.1;
    rho_g, beta_pdf, 0.7, 0.1;
    rho_bf, beta_pdf, 0.7, 0.1;
    rho_cf, beta_pdf, 0.7, 0.1;
    rho_rf, beta_pdf, 0.25, 0.15;
    rho_muvf, beta_pdf, 0.25, 0.15;
    rho_zf, beta_pdf, 0.6, 0.1;
    rho_pxf, beta_pdf, 0.5, 0.2;
    rho_mum, beta_pdf, 0.5, 0.2;
    rho_mux, beta_pdf, 0.5, 0.25;
    rho_muw, beta_pdf, 0.25, 0.15;
    rho_tfp, beta_pdf, 0.5, 0.2;
    rho_i, beta_pdf, 0.7, 0.1;
    rho_m, beta_pdf, 0.7, 0.1;
    rho_kappaf, beta_pdf, 0.7, 0.1;
    rho_c, beta_pdf, 0.7, 0.1;
    rho_io, beta_pdf, 0.7, 0.1;
    rho_l, beta_pdf, 0.7, 0.1;
    rho_omegaf, beta_pdf, 0.7, 0.1;
    stderr eta_b, inv_gamma_pdf, 0.5, 0.25;
    stderr eta_c, inv_gamma_pdf, 0.1, 1;
    stderr eta_m, inv_gamma_pdf, 2, 0.25;
    stderr eta_i, inv_gamma_pdf, 2, 0.25;
    stderr eta_io, inv_gamma_pdf, 10, 5;
    stderr eta_g, inv_gamma_pdf, 2, 0.25;
    stderr eta_muz, inv_gamma_pdf, 0.15, 0.5;
    stderr eta_muztemp, inv_gamma_pdf, 0.2, 0.25;
    stderr eta_muv, inv_gamma_pdf, 0.1, 0.25;
    stderr eta_muw, inv_gamma_pdf, 1, 0.25;
    stderr eta_mum, inv_gamma_pdf, 1, 0.25;
    stderr eta_mux, inv_gamma_pdf, 2, 0.5;
    stderr eta_cf, inv_gamma_pdf, 0.3, 0.25;
    stderr eta_rf, inv_gamma_pdf, 0.15, 0.5;
    stderr eta_zf, inv_gamma_pdf, 3.5, 0.5;
    stderr eta_kappaf, inv_gamma_pdf, 2, 0.25;
    stderr eta_muvf, inv_gamma_pdf, 0.25, 0.5;
    stderr eta_pxf, inv_gamma_pdf, 3, 0.5;
    stderr eta_tfp, inv_gamma_pdf, 0.5, 0.25;
    stderr eta_lap, inv_gamma_pdf, 0.25, 0.15;
    stderr eta_nonL, inv_gamma_pdf, 0.25, 0.15;
    stderr eta_omegaf, inv_gamma_pdf, 2, 0.25;
    stderr eta_l, inv_gamma_pdf, 0.75, 0.25;
    stderr eta_pe, inv_gamma_pdf, 30, 5;
    stderr eta_r, inv_gamma_pdf, 0.1, 0.5;
    stderr eta_bf, inv_gamma_pdf, 1.25, 0.25;
end;

estimated_params_init(use_calibration);
end;

stoch_simul(order=1, irf=20, nograph) dlngdpkp dlncpisa dlnaweagg robs output_gap;
