"""The words of table headers in English and six other languages."""

import re
from functools import lru_cache

from irridesk._contract.unit_words import fold

_WORDS = {
    "angle": "angulo angolo winkel زاوية",
    "arc": "arco قوس",
    "area": "superficie surface flache مساحة",
    "bar": "bars barra barras barre stick sticks joint vara tira stange stab",
    "class": "classe clase klasse timbraje فئة",
    "coefficient": "coef coeff coeficiente koeffizient معامل",
    "cost": "costs custo costo coste cout kosten تكلفة",
    "coverage": "cobertura couverture copertura تغطية",
    "crop": "cultura cultivo culture coltura kultur محصول",
    "currency": "moeda moneda divisa devise valuta wahrung عملة",
    "demand": "demanda demande consumo bedarf طلب احتياج",
    "depth": "lamina profundidade profundidad profondeur عمق",
    "description": "descricao descripcion designation libelle descrizione bezeichnung وصف بيان",
    "diameter": "diameters dia diam diametro diametre durchmesser ø ⌀ φ قطر",
    "distance": "distancia distanza entfernung مسافة",
    "duration": "duracao duracion duree durata dauer مدة",
    "east": "este leste est ost",
    "efficiency": "eficiencia rendimento rendimiento efficience rendement efficienza كفاءة",
    "elevation": "elev alt altitude altitud altitudine cota cote quota elevacao elevacion منسوب",
    "end": "fim fin fine termino ende نهاية",
    "flow": "flowrate discharge vazao caudal gasto debit portata durchfluss تصرف تدفق",
    "from": "de desde origem origen amont von من",
    "ground": "terrain terreno solo suelo sol gelande ارض",
    "ground height": "gelandehohe",
    "head": "carga charge carico",
    "height": "altura hauteur altezza hohe ارتفاع",
    "hours": "horas heures ore stunden ساعات",
    "inner": "internal inside int interno interna interior interieur interne innen داخلي",
    "inner diameter": "di dint innendurchmesser",
    "junction": "juncao union jonction",
    "keep": "existing existente existant esistente manter mantener",
    "kind": "type tipo typ نوع",
    "length": "lengths len long comprimento comp compr extensao longitud largo longueur lunghezza "
    "lange طول",
    "level": "nivel niveau livello مستوى",
    "maximum": "max maxi maximo maxima maximal maximale massimo massima اقصى",
    "maximum pressure": "pmax",
    "measure": "medida mesure misura قياس",
    "minimum": "min mini minimo minima minimal minimale ادنى",
    "minimum pressure": "pmin mindestdruck",
    "model": "modelo modele modello modell موديل طراز",
    "name": "nome nombre nom اسم",
    "new": "novo nova nuevo nueva neuf nuovo neu جديد",
    "node": "nó nodo nudo noeud nœud knoten عقدة",
    "nominal": "nominale اسمي",
    "nominal diameter": "nennweite",
    "north": "norte nord",
    "nozzle": "bocal bocais boquilla buse ugello duse فوهة",
    "outer": "external outside ext externo externa exterior exterieur externe esterno aussen خارجي",
    "outer diameter": "od dext aussendurchmesser",
    "pack": "package packing packaging embalagem embalaje presentacion conditionnement confezione",
    "pipe": "pipes tube tubo tuberia tubulacao trecho tramo tuyau conduite troncon rohr انبوب "
    "ماسورة",
    "point": "ponto punto punkt نقطة",
    "pressure": "press pres pressao presion pression pressione druck ضغط",
    "pressure rating": "pn pfa nenndruck druckstufe",
    "price": "prices preco precio valor prix tarif prezzo preis pvp سعر ثمن",
    "product": "produto producto produit prodotto produkt منتج صنف",
    "pump": "bomba pompe pompa pumpe مضخة",
    "radius": "raio radio alcance rayon portee raggio gittata wurfweite مدى",
    "required": "requerida requerido necessaria necesaria requise richiesta مطلوب",
    "reservoir": "reservatorio embalse serbatoio خزان",
    "roll": "rolls coil coils rolo rollo bobina rouleau couronne rotolo rolle ring لفة",
    "roughness": "rugosidade rugosidad rugosite scabrezza rauheit rauigkeit خشونة",
    "sale": "sales sold venda venta vente vendita بيع",
    "sector": "setor secteur settore sektor",
    "size": "tamanho tamano bitola taille مقاس",
    "spacing": "espacamento espaciamiento separacion marco espacement ecartement maillage "
    "spaziatura abstand تباعد",
    "sprinkler": "sprinklers aspersor aspersores asperseur irrigatore regner رشاش",
    "start": "inicio debut inizio beginn بداية بدء",
    "thickness": "thk espessura espesor esp epaisseur ep spessore sp سمك سماكة",
    "to": "para ate hasta destino aval nach إلى",
    "total": "totals totale sum soma suma summe subtotal مجموع إجمالي",
    "unit": "units uom unitario unitaire unidade unidad unite unita einheit und unid وحدة",
    "unit price": "pu einzelpreis stuckpreis",
    "wall": "parede pared paroi parete wandstarke wanddicke جدار",
    "wetted": "wet wetting molhado molhada molhamento mojado mojada humedo irrigado regado mouille "
    "arrose bagnato ابتلال بلل مبتل",
    "width": "largura ancho largeur larghezza breite عرض",
    "working": "service servico servicio trabalho trabajo operacao operacion esercizio تشغيل",
    "working pressure": "betriebsdruck",
}
_PHRASES = {
    "نصف قطر": "radius",
    "flow rate": "flow",
    "(?:pressao|presion) nominal|pressione? nominale|nominal pressure": "pressure rating",
    "p (?=min|max)": "pressure ",
    "h (?=min|max)": "head ",
    "^(min|max) p$": r"\1 pressure",
    "^d (?=int|ext)": "diameter ",
    "^o d$": "od",
    "^i d$": "di",
    "^p u$": "pu",
    "^(?:m|mts?|metros|metres|meters|length) (?:/|per|por|par)(?= (?!s$|h$))": "length",
    "above sea level": "",
    # Anywhere but in front, "di" is an Italian link and no inner diameter.
    "(?<= )di |[dl] ' ": "",
}
_LINKS = {"of", "the", "de", "do", "da", "del", "la", "el", "du", "des"}

GENERIC = frozenset(
    {"pipe", "node", "sprinkler", "nozzle", "operating", "working", "ground", "list", "net"}
    | {"average", "avg", "medio", "pvc", "pe", "hdpe", "pead"}
)
"""Words that only say what the table is about, as in "Pipe length"."""

MEASURES = frozenset(
    {"area", "demand", "depth", "diameter", "efficiency", "elevation", "flow", "length", "price"}
    | {"pressure", "radius", "roughness", "size", "spacing", "width", "east", "north", "height"}
)
"""Words that say what kind of thing a column measures, even where the rest is not known."""

_QUANTITY = "quantity qty qtd qtde quantidade cantidad quantite menge"
_BYSTANDERS = f"""
    code cod codigo codice sku ref reference referencia item article articulo art artikel part no nr
    num number numero id life vida years index unnamed ean ncm page pagina stock estoque existencias
    {_QUANTITY} weight peso poids gewicht mass massa masse color
    colour cor couleur farbe brand marca marque material supplier fornecedor proveedor note notes
    nota remark remarks comment comments obs observacao observacoes observaciones date data fecha
    year ano annee warranty garantia vat tax iva tva ipi icms discount desconto descuento remise
    total precip precipitation precipitacao precipitacion intensity intensidade pluviometria
    trajectory trajetoria trayectoria lat latitude latitud lon lng longitude zone zona block
    schedule sch manning
    كود رقم كمية وزن لون ملاحظات
"""


def _bare(word: str) -> str:
    return word.removeprefix("ال") if len(word) > 3 else word


# "Nó" is left out: without its accent it is the English "No." of a numbering column.
_ENGLISH = {
    _bare(fold(word)): english
    for english, words in _WORDS.items()
    for word in words.split()
    if word != "nó"
}


@lru_cache(maxsize=4096)
def meaning(phrase: str) -> frozenset[str]:
    """The English words of a header, in no order.

    >>> meaning("Diâmetro interno") == meaning("inside_diameter") == meaning("القطر الداخلي")
    True
    """
    phrase = re.sub(r"(?i)\bnó\b", "node", re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", phrase))
    text = " ".join(map(_bare, re.findall(r"[^\W_]+|[%/\"'°$€£\u2300]", fold(phrase))))
    for foreign, english in _PHRASES.items():
        text = re.sub(rf"\b(?:{foreign})", english, text)
    words = text.split()
    words = [word for word in words if word not in _LINKS] or words
    return frozenset(" ".join(_ENGLISH.get(word, word) for word in words).split())


def is_bystander(header: str) -> bool:
    """Whether a header names what changes no design, such as a code, a weight or a colour."""
    words = meaning(header[:120])
    is_pack_size = words & {"pack", "bar", "roll"} and words & meaning(_QUANTITY)
    return bool(words & _BYSTANDER_WORDS and not is_pack_size) or header in ("#", "N°", "Nº")


_BYSTANDER_WORDS = meaning(_BYSTANDERS)
