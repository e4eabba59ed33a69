<?php

namespace App\Cases;

use App\Entity\Book;
use Doctrine\ORM\EntityManagerInterface;
use Twig\Environment;

class TwigIncludeJoined
{
    public function run(EntityManagerInterface $em, Environment $twig)
    {
        $rows = $em->getRepository(Book::class)
            ->createQueryBuilder('b')->join('b.author', 'a')->addSelect('a')->getQuery()->getResult();
        return $twig->render('TwigIncludeJoined.twig', ['rows' => $rows]);
    }
}
